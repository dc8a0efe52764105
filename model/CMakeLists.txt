quaysim_library(quaysim_terminal FOLDERS base random terminal LINKS fmt::fmt Boost::headers)
quaysim_hot_library(quaysim_terminal)
quaysim_library(quaysim_solvers FOLDERS solvers solvers/common solvers/exact solvers/mip solvers/search
                LINKS quaysim_terminal PkgConfig::Cbc)
quaysim_library(quaysim_planning FOLDERS fleet_planning LINKS quaysim_solvers)
quaysim_library(quaysim_calibration FOLDERS calibration LINKS quaysim_terminal)
quaysim_library(quaysim_io FOLDERS io/text io/table io/document io/keys io/job_list io/layout io/scenario io/instance
                                   io/import
                LINKS quaysim_calibration yaml-cpp pugixml::pugixml nlohmann_json::nlohmann_json PkgConfig::Tables)
