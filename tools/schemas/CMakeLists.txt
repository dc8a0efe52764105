# The folder `schemas` of the build: those of layouts and scenarios follow from the declarations of their keys.
add_executable(write_schemas write_schemas.cpp)
target_compile_options(write_schemas PRIVATE -O0)
target_link_libraries(write_schemas PRIVATE quaysim_sim quaysim_io)

set(folder ${PROJECT_BINARY_DIR}/schemas)
set(generated ${folder}/layout.schema.json ${folder}/scenario.schema.json)
configure_file(instance.schema.json ${folder}/instance.schema.json COPYONLY)
add_custom_command(OUTPUT ${generated} COMMAND write_schemas ${generated} DEPENDS write_schemas)
add_custom_target(quaysim_schemas ALL DEPENDS ${generated})
