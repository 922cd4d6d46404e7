# Boost's headers come with Gecode's.
find_path(BOOST_MATH_INCLUDE_DIR boost/math/distributions/weibull.hpp REQUIRED)
add_executable(bench_weibull weibull_fit.cpp weibull_main.cpp)
target_include_directories(bench_weibull PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(bench_weibull SYSTEM PRIVATE ${BOOST_MATH_INCLUDE_DIR})
set_target_properties(bench_weibull PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
