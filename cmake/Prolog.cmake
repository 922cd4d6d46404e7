# The SWI-Prolog to build for: -DSWIPL=PROGRAM, or the environment's SWIPL, or the first on the PATH.
if(NOT "$ENV{SWIPL}" STREQUAL "")
  set(SWIPL $ENV{SWIPL} CACHE FILEPATH "The SWI-Prolog to build for")
endif()
find_program(SWIPL swipl REQUIRED)

# prolog_flag(VARIABLE FLAG): the flag's value, or nothing if this Prolog lacks it.
function(prolog_flag variable flag)
  execute_process(COMMAND ${SWIPL} -f none --no-packs -g "forall(current_prolog_flag(${flag}, V), write(V))" -t halt
                  OUTPUT_VARIABLE value COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} "${value}" PARENT_SCOPE)
endfunction()

prolog_flag(SWIPL_HOME home)
prolog_flag(SWIPL_ARCH arch)
prolog_flag(SWIPL_GMP gmp_version)
prolog_flag(SWIPL_NUMBER version)
math(EXPR major "${SWIPL_NUMBER} / 10000")
math(EXPR minor "${SWIPL_NUMBER} / 100 % 100")
math(EXPR patch "${SWIPL_NUMBER} % 100")
set(SWIPL_SERIES ${major}.${minor})
# scripts/setup.sh reads this, to notice that Prolog was replaced.
set(SWIPL_RELEASE ${SWIPL_NUMBER}-${SWIPL_GMP} CACHE INTERNAL "")
if(SWIPL_NUMBER LESS 90000)
  message(FATAL_ERROR "Trompo needs SWI-Prolog 9 or later, and ${SWIPL} is ${major}.${minor}.${patch}")
endif()

unset(SWIPL_INCLUDE_DIR CACHE)
find_path(SWIPL_INCLUDE_DIR SWI-Prolog.h HINTS ${SWIPL_HOME}/include REQUIRED NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH)

set(SWIPL_DEFINITIONS TROMPO_PROLOG_VERSION=${SWIPL_NUMBER})
set(numbers gmp)
if(NOT SWIPL_GMP)
  list(APPEND SWIPL_DEFINITIONS TROMPO_PROLOG_WITHOUT_GMP)
  set(numbers libbf)
endif()

# Changes only with the Prolog. prolog/trompo/load/foreign_library.pl reads the copy beside the built library.
set(SWIPL_DESCRIPTION ${PROJECT_BINARY_DIR}/configured_for)
file(CONFIGURE OUTPUT ${SWIPL_DESCRIPTION} CONTENT "prolog(${major}, ${minor}, ${patch}, ${numbers}).\n")

# The scripts put this folder on the PATH, for the tests and benchmarks that start swipl.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/chosen)
file(CREATE_LINK ${SWIPL} ${PROJECT_BINARY_DIR}/chosen/swipl SYMBOLIC)

# trompo_prolog_module(NAME SOURCE...): a library for SWI-Prolog to load. Prolog's symbols come from the process.
function(trompo_prolog_module name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "")
  target_include_directories(${name} SYSTEM PRIVATE ${SWIPL_INCLUDE_DIR})
  target_compile_definitions(${name} PRIVATE ${SWIPL_DEFINITIONS})
  if(APPLE)
    target_link_options(${name} PRIVATE LINKER:-undefined,dynamic_lookup)
  endif()
endfunction()
