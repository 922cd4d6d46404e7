# COIN-OR CLP goes in a module that the linear relaxation loads on first use, so that start-up does not pay for CLP,
# LAPACK, BLAS and Fortran's runtime. Debian's static CLP cannot be linked into a shared library.
add_library(trompo_simplex MODULE ${PROJECT_SOURCE_DIR}/native/engines/relaxation/module/clp_simplex.cpp)
set_target_properties(trompo_simplex PROPERTIES PREFIX "")
target_include_directories(trompo_simplex PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(trompo_simplex PRIVATE Clp::Clp)

# It is found on the run path, except that a sanitizer's dlopen does not know its caller's.
set(module trompo_simplex${CMAKE_SHARED_MODULE_SUFFIX})
if(TROMPO_SANITIZE)
  set(module ${PROJECT_BINARY_DIR}/${module})
endif()
target_compile_definitions(trompo_relaxation PRIVATE TROMPO_SIMPLEX_MODULE="${module}")
target_link_libraries(trompo_relaxation PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(trompo_relaxation trompo_simplex)
