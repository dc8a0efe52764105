#include <doctest/doctest.h>

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cstdio>

#include "model/solvers/solve.hpp"
#include "tests/model/solvers/instances.hpp"

namespace quaysim::solvers {
namespace {

double optimum_of_lp(const std::string& text) {
    // The reader closes the file.
    std::FILE* file = std::tmpfile();
    REQUIRE(file != nullptr);
    std::fputs(text.c_str(), file);
    std::rewind(file);
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    solver.OsiSolverInterface::readLp(file, 1e-12);
    CbcModel model(solver);
    model.setLogLevel(0);
    model.branchAndBound();
    REQUIRE(model.isProvenOptimal());
    return model.getObjValue();
}

}  // namespace

TEST_CASE("an LP file, read back and solved, has the instance's optimum") {
    for (Index seed = 0; seed < 16; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 1 + seed % 4, 1 + seed / 8);
        for (const Formulation formulation : {Formulation::tight, Formulation::paper}) {
            CHECK(optimum_of_lp(lp_file(instance, formulation)) ==
                  doctest::Approx(optimum_by_enumeration(instance)).epsilon(1e-6));
        }
    }
}

}  // namespace quaysim::solvers
