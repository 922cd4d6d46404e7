cmake_minimum_required(VERSION 3.20)
project(Trompo VERSION 0.1.0 LANGUAGES CXX)

# swipl sets this variable when it builds a pack.
if(DEFINED ENV{SWIPL_PACK_VERSION})
  set(TROMPO_PACK ON CACHE BOOL "Install into the source folder, as an SWI-Prolog pack")
  set(TROMPO_TESTS OFF CACHE BOOL "")
  set(CMAKE_UNITY_BUILD ON CACHE BOOL "")
endif()

option(TROMPO_TESTS "Build the tests; they need GoogleTest" ON)
option(TROMPO_WERROR "Treat compiler warnings as errors" OFF)
set(TROMPO_SANITIZE "" CACHE STRING "address, for AddressSanitizer and UBSan, or thread, for ThreadSanitizer")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Prolog.cmake)
include(cmake/Layers.cmake)

# Bottom layer first: each may use only those that it names.
trompo_layer(model USES Gmp::Gmp)
trompo_layer(algorithms USES trompo_model)
trompo_layer(search USES trompo_algorithms Threads::Threads)
trompo_layer(engines/gecode USES trompo_search Gecode::Gecode)
trompo_layer(engines/clausal USES trompo_search CaDiCaL::CaDiCaL)
trompo_layer(engines/kernel USES trompo_gecode)
trompo_layer(engines/local USES trompo_search)
trompo_layer(engines/relaxation USES trompo_clausal)
trompo_layer(portfolio USES trompo_kernel trompo_local trompo_relaxation)
trompo_layer(store USES trompo_kernel)
trompo_layer(flatzinc USES trompo_store trompo_portfolio)
trompo_foreign_library(USES trompo_store trompo_portfolio)

if(TROMPO_SANITIZE STREQUAL address)
  # Gecode's inline code steps back from a null pointer when a variable has no propagators.
  target_compile_options(trompo_gecode PRIVATE -fno-sanitize=pointer-overflow)
endif()

include(cmake/Command.cmake)
include(cmake/MiniZinc.cmake)
if(TARGET trompo4pl)
  include(cmake/Install.cmake)
endif()

# The benchmarks' own programs are built with the tests, or by name.
file(GLOB benches CONFIGURE_DEPENDS bench/*/CMakeLists.txt)
foreach(bench IN LISTS benches)
  cmake_path(GET bench PARENT_PATH folder)
  if(TROMPO_TESTS)
    add_subdirectory(${folder})
  else()
    add_subdirectory(${folder} EXCLUDE_FROM_ALL)
  endif()
endforeach()

if(TROMPO_TESTS)
  include(cmake/Tests.cmake)
endif()
