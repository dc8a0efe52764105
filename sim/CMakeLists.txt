quaysim_library(quaysim_sim FOLDERS engine dispatch rolling policies observers context traffic actors ships simulation
                LINKS quaysim_planning)
# Each file of sim/policies is a policy of its name, so that a new one touches no other file.
file(GLOB policies CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/policies policies/*.cpp)
list(TRANSFORM policies REPLACE "(.*)\\.cpp" "QUAYSIM_POLICY(\\1)")
list(JOIN policies "" policies)
target_compile_definitions(quaysim_sim PRIVATE "QUAYSIM_POLICIES=${policies}")
quaysim_hot_library(quaysim_sim)
target_link_libraries(quaysim_sim PRIVATE PkgConfig::SimGrid)
add_subdirectory(study)
