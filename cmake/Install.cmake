# An installed Trompo is laid out as an SWI-Prolog pack, and every path in it is relative, so it can be moved.
set(foreign_folder lib/${SWIPL_ARCH})
set(own_folder [[$(dirname "$(readlink -f "$0")")]])

# swipl builds a pack where it will stay, so only the built files are put in place, whatever the prefix.
if(TROMPO_PACK)
  trompo_launcher(${PROJECT_BINARY_DIR}/installed/trompo ${own_folder}/.. "$home/${foreign_folder}")
  install(TARGETS trompo4pl LIBRARY DESTINATION ${PROJECT_SOURCE_DIR}/${foreign_folder})
  install(FILES ${PROJECT_BINARY_DIR}/trompo4pl.built_for DESTINATION ${PROJECT_SOURCE_DIR}/${foreign_folder})
  install(PROGRAMS ${PROJECT_BINARY_DIR}/installed/trompo DESTINATION ${PROJECT_SOURCE_DIR}/bin)
  install(TARGETS fzn-trompo RUNTIME DESTINATION ${PROJECT_SOURCE_DIR}/bin)
  trompo_solver_file(${PROJECT_BINARY_DIR}/installed/trompo.msc ../../bin/fzn-trompo ../../share/minizinc/trompo)
  install(FILES ${PROJECT_BINARY_DIR}/installed/trompo.msc DESTINATION ${PROJECT_SOURCE_DIR}/${foreign_folder})
  return()
endif()

set(home lib/trompo)
trompo_launcher(${PROJECT_BINARY_DIR}/installed/trompo ${own_folder}/../${home} "$home/${foreign_folder}")
install(PROGRAMS ${PROJECT_BINARY_DIR}/installed/trompo DESTINATION bin)
install(TARGETS trompo4pl LIBRARY DESTINATION ${home}/${foreign_folder})
install(FILES ${PROJECT_BINARY_DIR}/trompo4pl.built_for DESTINATION ${home}/${foreign_folder})
install(DIRECTORY prolog DESTINATION ${home} PATTERN *.qlf EXCLUDE)
install(DIRECTORY qlf/${SWIPL_NUMBER} DESTINATION ${home}/qlf OPTIONAL)
# A .qlf that an earlier installation left beside a source would be rewritten, or warned about, at each start.
install(CODE [[file(GLOB_RECURSE beside "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/lib/trompo/prolog/*.qlf")
               if(beside)
                 file(REMOVE ${beside})
               endif()]])
install(FILES pack.pl DESTINATION ${home})

# swipl attaches the packs under /usr/share, /usr/local/share and ~/.local/share.
file(CREATE_LINK ../../../${home} ${PROJECT_BINARY_DIR}/installed/pack SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/installed/pack DESTINATION share/swi-prolog/pack RENAME trompo)

# MiniZinc looks in share/minizinc/solvers under /usr and /usr/local. The command looks beside the foreign library.
install(TARGETS fzn-trompo RUNTIME DESTINATION bin)
install(DIRECTORY share/minizinc/trompo DESTINATION share/minizinc)
trompo_solver_file(${PROJECT_BINARY_DIR}/installed/solvers/trompo.msc ../../../bin/fzn-trompo ../trompo)
install(FILES ${PROJECT_BINARY_DIR}/installed/solvers/trompo.msc DESTINATION share/minizinc/solvers)
trompo_solver_file(${PROJECT_BINARY_DIR}/installed/trompo.msc ../../../../bin/fzn-trompo ../../../../share/minizinc/trompo)
install(FILES ${PROJECT_BINARY_DIR}/installed/trompo.msc DESTINATION ${home}/${foreign_folder})

install(FILES share/man/trompo.1 DESTINATION share/man/man1)
install(FILES share/completion/trompo.bash DESTINATION share/bash-completion/completions RENAME trompo)
install(DIRECTORY share/vim/ DESTINATION share/vim/vimfiles)
install(DIRECTORY docs examples DESTINATION share/doc/trompo)
install(FILES README.md DESTINATION share/doc/trompo OPTIONAL)
install(FILES LICENSE DESTINATION share/doc/trompo RENAME copyright)

# The foreign interface and the format of .qlf files may change between series of SWI-Prolog, such as 9.0 and 9.2.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME trompo)
set(CPACK_PACKAGE_CONTACT "The Trompo project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "constraint functional-logic programming on SWI-Prolog")
set(CPACK_PACKAGE_DESCRIPTION
    "A fast replacement for library(clpfd), the TOY language, and ready-made\nmodels for timetabling and scheduling.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS minizinc)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "swi-prolog-nox (>= ${SWIPL_SERIES}), swi-prolog-nox (<< ${SWIPL_SERIES}.999)")
include(CPack)
