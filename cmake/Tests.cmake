enable_testing()
find_package(GTest REQUIRED)

# One GoogleTest program for each folder under tests/native. Unoptimised: the time would go to compiling them.
foreach(folder algorithms search engines/gecode engines/clausal engines/kernel engines/relaxation portfolio
               flatzinc conformance)
  cmake_path(GET folder FILENAME layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/native/${folder}/*.cpp)
  if(sources)
    add_executable(test_${layer} ${sources})
    target_compile_options(test_${layer} PRIVATE -O0)
    target_link_libraries(test_${layer} PRIVATE $<TARGET_NAME_IF_EXISTS:trompo_${layer}> GTest::gtest_main)
    add_test(NAME native/${layer} COMMAND test_${layer} --gtest_brief=1)
    set_tests_properties(native/${layer} PROPERTIES TIMEOUT 1200)
  endif()
endforeach()

# The definitions that all engines are compared with. Brute force is worth a little optimisation.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/native/oracle/*.cpp)
add_library(test_oracle STATIC ${sources})
target_compile_options(test_oracle PRIVATE -O1)
target_link_libraries(test_oracle PUBLIC trompo_clausal GTest::gtest)
target_link_libraries(test_clausal PRIVATE test_oracle)
target_sources(test_relaxation PRIVATE ${PROJECT_SOURCE_DIR}/tests/native/engines/clausal/random_model.cpp)
target_link_libraries(test_relaxation PRIVATE test_oracle)
target_compile_options(test_conformance PRIVATE -O1)
target_link_libraries(test_conformance PRIVATE test_oracle trompo_portfolio)

# The code for other systems, compiled on this one.
set(portability ${PROJECT_SOURCE_DIR}/tests/native/portability)
trompo_prolog_module(digits4pl ${portability}/digits.cpp glue/big_numbers.cpp native/model/integer.cpp)
target_compile_definitions(digits4pl PRIVATE TROMPO_PROLOG_WITHOUT_GMP)
target_compile_options(digits4pl PRIVATE -O0 -include ${portability}/long_long.hpp)
target_include_directories(digits4pl PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(digits4pl PRIVATE Gmp::Gmp)

set(test_environment TROMPO_BUILD=${PROJECT_BINARY_DIR} SWIPL=${SWIPL})
if(TROMPO_SANITIZE)
  # swipl is not built with the sanitizer, so its runtime is preloaded, and libstdc++ so that it can watch exceptions.
  # Leaks are checked in the native tests only: swipl does not free its memory when it halts.
  string(SUBSTRING ${TROMPO_SANITIZE} 0 1 initial)
  foreach(library lib${initial}san.so libstdc++.so)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library} OUTPUT_VARIABLE path
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND preloaded ${path})
  endforeach()
  list(JOIN preloaded ":" preloaded)
  list(APPEND test_environment LD_PRELOAD=${preloaded} UBSAN_OPTIONS=print_stacktrace=1
       TROMPO_SANITIZE=${TROMPO_SANITIZE}
       ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:use_sigaltstack=0)
endif()

# One plunit run for each tests/**/test_*.pl, from the project's root.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/tests/test_*.pl)
foreach(suite IN LISTS suites)
  string(REGEX REPLACE "test_([^/]*)\\.pl$" "\\1" name ${suite})
  add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/scripts/plunit tests/${suite}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}" SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()

# Only under `ctest --build-config Lint`.
add_test(NAME lint CONFIGURATIONS Lint COMMAND ${PROJECT_SOURCE_DIR}/scripts/lint)
set_tests_properties(lint PROPERTIES ENVIRONMENT "TROMPO_BUILD=${PROJECT_BINARY_DIR};SWIPL=${SWIPL}"
                                     COST 1000 TIMEOUT 1200)
