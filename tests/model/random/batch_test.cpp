#include <doctest/doctest.h>

#include "model/random/distribution.hpp"

namespace quaysim {
namespace {

const RandomStreams batch_streams(0x1234'5678'9abc'def0, 77);

Purpose purpose_at(std::size_t index) {
    return index % 2 == 0 ? Purpose::loaded_factor : Purpose::quay_cycle;
}

Draws draws_at(std::uint32_t index) {
    return batch_streams.draws(purpose_at(index), 0xffff'fff0 + index, 3 * index);
}

DrawBatch batch_of(std::size_t count) {
    DrawBatch batch(batch_streams);
    for (std::uint32_t index = 0; index < count; ++index) {
        batch.set_key(index, purpose_at(index), 0xffff'fff0 + index, 3 * index);
    }
    batch.generate(count);
    return batch;
}

TEST_CASE("the generator gives Random123's published answer for a key and counter of zeros") {
    // From its kat_vectors: philox4x32 with 10 rounds gives 6627e8d5 e169c58d bc57ac4c 9b00dbd8.
    DrawBatch batch(RandomStreams(0, 0));
    batch.set_key(0, Purpose::job_list, 0);
    batch.generate(DrawBatch::capacity);
    Draws draws = batch.draws(0);
    CHECK(draws.uniform() == (0xbc57ac4c9b00d + 0.5) * 0x1p-52);
    CHECK(draws.uniform() == (0x6627e8d5e169c + 0.5) * 0x1p-52);
}

TEST_CASE("a batch of any size gives each key its own numbers, also past the first block") {
    for (std::size_t count = 1; count <= DrawBatch::capacity; ++count) {
        const DrawBatch batch = batch_of(count);
        for (std::uint32_t index = 0; index < count; ++index) {
            CHECK(batch.first_uniform(index) == draws_at(index).uniform());
            Draws alone = draws_at(index);
            Draws batched = batch.draws(index);
            for (int number = 0; number < 5; ++number) {
                CHECK(batched.uniform() == alone.uniform());
            }
        }
    }
}

TEST_CASE("every distribution gives from a batch what it gives from each key") {
    const DrawBatch batch = batch_of(DrawBatch::capacity);
    for (const Distribution& time :
         {Distribution(3), Distribution::uniform(1, 4), Distribution::triangular(1, 2, 6),
          Distribution::exponential(5), Distribution::exponential(0), Distribution::normal(1, 3),
          Distribution::lognormal(5, 2), Distribution::gamma(2, 3), Distribution::empirical({1, 2, 7})}) {
        std::vector<double> values(DrawBatch::capacity);
        time.sample(batch, values);
        for (std::uint32_t index = 0; index < values.size(); ++index) {
            CHECK(values[index] == time.sample(draws_at(index)));
        }
    }
}

}  // namespace
}  // namespace quaysim
