add_executable(gecode_models EXCLUDE_FROM_ALL gecode_models.cpp)
find_library(gecodesearch_LIBRARY gecodesearch REQUIRED)
target_link_libraries(gecode_models PRIVATE ${gecodesearch_LIBRARY} Gecode::Gecode Threads::Threads)
