# fzn-trompo, and the file that describes it to MiniZinc.
add_executable(fzn-trompo ${PROJECT_SOURCE_DIR}/native/flatzinc/program/main.cpp)
target_link_libraries(fzn-trompo PRIVATE trompo_flatzinc)
target_compile_definitions(fzn-trompo PRIVATE TROMPO_VERSION="${PROJECT_VERSION}")
add_dependencies(trompo_runtime fzn-trompo)

# trompo_solver_file(FILE PROGRAM LIBRARY): a path that is not absolute starts at the folder where FILE will lie.
function(trompo_solver_file file PROGRAM LIBRARY)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/trompo.msc.in ${file} @ONLY)
endfunction()

trompo_solver_file(${PROJECT_BINARY_DIR}/trompo.msc ${PROJECT_BINARY_DIR}/fzn-trompo
                   ${PROJECT_SOURCE_DIR}/share/minizinc/trompo)
