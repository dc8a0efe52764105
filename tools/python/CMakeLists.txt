find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

Python_add_library(quaysim_python MODULE WITH_SOABI ../api/users_policy.cpp)
quaysim_folders(quaysim_python core)
set_target_properties(quaysim_python PROPERTIES OUTPUT_NAME _core OPTIMISE_WHOLE ON CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python/quaysim)
target_link_libraries(quaysim_python PRIVATE pybind11::headers quaysim_cli)
# So that none of its symbols meets those of another extension.
target_link_options(quaysim_python PRIVATE LINKER:--exclude-libs,ALL)
set(python_includes ${Python_INCLUDE_DIRS} PARENT_SCOPE)
set(python_program ${Python_EXECUTABLE} PARENT_SCOPE)

if(SKBUILD)
  # The program finds share/quaysim from bin. See model/io/scenario/shipped.hpp.
  install(TARGETS quaysim_python LIBRARY DESTINATION quaysim COMPONENT python)
  install(TARGETS quaysim RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/layouts ${PROJECT_SOURCE_DIR}/scenarios
          DESTINATION ${SKBUILD_DATA_DIR}/share/quaysim COMPONENT python)
else()
  # With these links, the build's folder `python` is the whole package.
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} quaysim/*.py)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/python/quaysim)
  foreach(source IN LISTS sources)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${PROJECT_BINARY_DIR}/python/${source} SYMBOLIC)
  endforeach()
endif()
