#include "model/io/scenario/shipped.hpp"

#include "model/base/platform.hpp"
#include "model/base/problem.hpp"

namespace quaysim {

std::filesystem::path shipped_file(const std::filesystem::path& name) {
    std::error_code unreadable;
    const std::filesystem::path above = platform::program_file().parent_path().parent_path();
    const std::filesystem::path installed = above / "share" / "quaysim";
    for (const std::filesystem::path& folder : {installed, above, above.parent_path()}) {
        if (std::filesystem::exists(folder / name, unreadable)) {
            return folder / name;
        }
    }
    throw InputError({{(installed / name).string()},
                      "this file comes with quaysim, but is missing",
                      "Install quaysim with 'cmake --install' or its package, or name a file of your own"});
}

}  // namespace quaysim
