# Debian ships no CMake package files for these libraries, so each becomes an imported target here.
function(trompo_import name header)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  add_library(${name}::${name} INTERFACE IMPORTED)
  target_include_directories(${name}::${name} INTERFACE ${${name}_INCLUDE_DIR})
  foreach(library IN LISTS ARGN)
    find_library(${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(${name}::${name} INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

find_package(Threads REQUIRED)
trompo_import(Gmp gmpxx.h gmpxx gmp)
trompo_import(Gecode gecode/int.hh gecodeint gecodekernel gecodesupport)
trompo_import(CaDiCaL cadical.hpp cadical)

find_program(SWIPL swipl REQUIRED)
execute_process(COMMAND ${SWIPL} --home OUTPUT_VARIABLE SWIPL_HOME OUTPUT_STRIP_TRAILING_WHITESPACE)
find_path(SWIPL_INCLUDE_DIR SWI-Prolog.h HINTS ${SWIPL_HOME}/include REQUIRED)
