quaysim_library(quaysim_terminal FOLDERS terminal random LINKS fmt::fmt Boost::headers)
quaysim_hot_library(quaysim_terminal)
quaysim_library(quaysim_schedule FOLDERS schedule schedule/exact schedule/mip schedule/search
                LINKS quaysim_terminal PkgConfig::Cbc)
quaysim_library(quaysim_io FOLDERS io io/import
                LINKS quaysim_terminal yaml-cpp pugixml::pugixml nlohmann_json::nlohmann_json)
quaysim_library(quaysim_planning FOLDERS planning LINKS quaysim_schedule)
