quaysim_library(quaysim_sim FOLDERS engine traffic dispatch actors simulation LINKS quaysim_planning)
quaysim_hot_library(quaysim_sim)
target_link_libraries(quaysim_sim PRIVATE PkgConfig::SimGrid)
add_subdirectory(study)
