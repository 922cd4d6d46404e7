# The TOY libraries are compiled into the .qlf files of the modules beside them.
if(TARGET precompile)
  file(GLOB toy_libraries CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/prolog/trompo/toy/library/*.toy)
  add_custom_command(OUTPUT precompiled.stamp APPEND DEPENDS ${toy_libraries})
endif()
