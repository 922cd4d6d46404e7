# trompo_launcher(FILE HOME LIBRARY_FOLDER): the command as a shell script. HOME holds prolog/, and LIBRARY_FOLDER
# the foreign library; the shell expands both.
function(trompo_launcher file HOME LIBRARY_FOLDER)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/trompo.sh.in ${file} @ONLY
                 FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
                                  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endfunction()

trompo_launcher(${PROJECT_BINARY_DIR}/trompo ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

# All that running needs. cmake/Toy.cmake and others may add to it.
add_custom_target(trompo_runtime ALL)
if(TARGET trompo4pl)
  add_dependencies(trompo_runtime trompo4pl)
endif()

# The .qlf files go to qlf/VERSION in the source folder, where prolog/trompo/load/precompiled.pl finds them. A sanitized
# library loads only under the tests' environment, so that build leaves them as they are.
if(NOT TROMPO_SANITIZE AND TARGET trompo4pl)
  file(GLOB_RECURSE prolog_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/prolog/*.pl)
  # Loading the redirection would change what library(clpfd) means to the modules compiled after it.
  set(redirection ${PROJECT_SOURCE_DIR}/prolog/trompo/clpfd_redirect.pl)
  set(loader ${PROJECT_SOURCE_DIR}/prolog/trompo/load/precompiled.pl)
  list(REMOVE_ITEM prolog_sources ${redirection} ${loader})
  list(APPEND prolog_sources ${redirection})
  add_custom_command(
    OUTPUT precompiled.stamp
    COMMAND ${CMAKE_COMMAND} -E env TROMPO_BUILD=${PROJECT_BINARY_DIR} LC_ALL=C.UTF-8
            ${SWIPL} -f none --no-packs --on-error=status -p library=${PROJECT_SOURCE_DIR}/prolog
            ${PROJECT_SOURCE_DIR}/cmake/precompile.pl -- ${PROJECT_SOURCE_DIR}/prolog ${prolog_sources}
    COMMAND ${CMAKE_COMMAND} -E touch precompiled.stamp
    DEPENDS ${prolog_sources} ${loader} ${PROJECT_SOURCE_DIR}/cmake/precompile.pl ${SWIPL} ${SWIPL_DESCRIPTION}
    COMMENT "Precompiling the Prolog modules"
    VERBATIM)
  add_custom_target(precompile DEPENDS precompiled.stamp)
  add_dependencies(precompile trompo4pl)
  add_dependencies(trompo_runtime precompile)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/Toy.cmake OPTIONAL)
