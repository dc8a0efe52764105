#include "sim/engine/engine.hpp"

#include "sim/engine/actor.hpp"

namespace quaysim {

void Engine::start(std::vector<Actor*> actors) {
    actors_ = std::move(actors);
    for (std::size_t number = 0; number < actors_.size(); ++number) {
        actors_[number]->start().number = number;
    }
}

}  // namespace quaysim
