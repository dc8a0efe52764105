# Shared, so that its users need none of the dependencies' headers, and see no private symbol.
add_library(quaysim_api SHARED)
quaysim_folders(quaysim_api .)
set_target_properties(quaysim_api PROPERTIES
  OUTPUT_NAME quaysim
  EXPORT_NAME quaysim
  OPTIMISE_WHOLE ON
  CXX_VISIBILITY_PRESET hidden
  VERSION ${PROJECT_VERSION}
  # That of the first release, so that programs linked against it still load.
  SOVERSION 0.1)
target_compile_features(quaysim_api INTERFACE cxx_std_17)
target_include_directories(quaysim_api INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include>)
target_link_libraries(quaysim_api PRIVATE quaysim_study quaysim_sim quaysim_io)
target_link_options(quaysim_api PRIVATE LINKER:--exclude-libs,ALL)
