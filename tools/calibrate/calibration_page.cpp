#include "tools/calibrate/calibration_page.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "sim/study/format/format.hpp"
#include "tools/calibrate/charts.hpp"
#include "tools/report/embedded_page.hpp"
#include "tools/report/markup.hpp"

namespace quaysim::calibrate {
namespace {

using report::markup_text;
using Rows = std::vector<std::vector<std::string>>;

constexpr std::string_view page_form = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{name} - quaysim calibration</title>
<style>{style}
.figures {{ display: flex; flex-wrap: wrap; gap: 24px 40px; margin-top: 18px; }}
.figures figure {{ flex: 0 1 520px; }}
@media (max-width: 480px) {{ .figures svg {{ font-size: 16px; }} }}
li {{ max-width: 70em; margin-bottom: 6px; }}</style>
</head>
<body>
<main>
<p class="kind">Calibration</p>
<h1>{name}</h1>
<p class="answer">{answer}</p>
{sections}</main>
</body>
</html>
)";

std::string section(std::string_view title, const std::string& body) {
    return fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

std::string list_markup(const std::vector<std::string>& items) {
    std::string text = "<ul>";
    for (const std::string& item : items) {
        text += "<li>" + markup_text(item) + "</li>\n";
    }
    return text + "</ul>";
}

/// The first row is the header.
std::string table_markup(const Rows& rows) {
    std::string text = R"(<div class="table"><table><thead>)";
    for (const std::vector<std::string>& row : rows) {
        text += "<tr>";
        for (const std::string& cell : row) {
            text +=
                fmt::format("<{0}>{1}</{0}>", &row == &rows.front() || &cell == &row.front() ? "th" : "td",
                            markup_text(cell));
        }
        text += &row == &rows.front() ? "</tr></thead><tbody>\n" : "</tr>\n";
    }
    return text + "</tbody></table></div>";
}

std::string figure(std::string_view title, const std::string& svg, const std::string& note) {
    return fmt::format(R"(<figure><h3>{}</h3>{}<p class="note">{}</p></figure>)", title, svg, note);
}

std::string figures(const std::string& markup) {
    return R"(<div class="figures">)" + markup + "</div>";
}

std::string swatch(const char* colour) {
    return fmt::format(R"(<span style="color: {}">■</span>)", colour);
}

std::string backtest_section(const Calibration& calibration) {
    constexpr std::size_t most_rows = 200;
    Rows rows = backtest_table(calibration);
    std::string note =
        "From first move to last. A prediction knows when the call began and which boxes each crane moved, "
        "and takes all times from the other calls.";
    if (rows.size() > most_rows + 1) {
        rows.resize(most_rows + 1);
        note += fmt::format(" The table has the first {}, and backtest.csv all of them.", most_rows);
    }
    const std::string chart =
        score_of(calibration.backtest).predicted == 0
            ? ""
            : figures(figure(
                  "Predicted and actual", backtest_chart(calibration.backtest),
                  "A dot is a prediction, and its line the 90% interval. On the diagonal it is exact."));
    return section("Each call, predicted from the others",
                   R"(<p class="note">)" + note + "</p>" + chart + table_markup(rows));
}

Rows time_rows(const CraneFit& fit) {
    Rows rows{{"The cranes' time", "Hours", "Share"}};
    const Seconds stopped = fit.pauses.total + fit.in_breaks + fit.in_stoppages;
    for (const auto& [name, time] : {std::pair{"Cycles", fit.crane_time - stopped},
                                     {"Pauses of one crane", fit.pauses.total},
                                     {"Daily breaks", fit.in_breaks},
                                     {"Other stops of all cranes", fit.in_stoppages}}) {
        rows.push_back(
            {name, fmt::format("{:.1f}", time.count() / 3600), study::format_percent(time / fit.crane_time)});
    }
    return rows;
}

Rows crane_rows(const Calibration& calibration) {
    const MoveLog& log = calibration.log;
    IdVector<QuayCraneId, std::size_t> moves(log.cranes.size());
    IdVector<QuayCraneId, Seconds> time(log.cranes.size());
    IdVector<QuayCraneId, std::size_t> calls(log.cranes.size());
    for (const LoggedCall& call : log.calls) {
        for (const Stint& stint : call.stints) {
            moves[stint.crane] += stint.moves.size();
            time[stint.crane] += stint.last() - stint.first();
            calls[stint.crane] += stint.lent_before ? 0 : 1;
        }
    }
    Rows rows{{"Crane", "Calls", "Moves", "Moves an hour, with all stops", "Fitted cycle (s)"}};
    for (const QuayCraneId crane : log.cranes.ids()) {
        const auto gaps = static_cast<double>(moves[crane] - calls[crane]);
        rows.push_back(
            {log.cranes[crane], std::to_string(calls[crane]), std::to_string(moves[crane]),
             time[crane] > Seconds{} ? fmt::format("{:.1f}", 3600 * gaps / time[crane].count()) : "",
             fmt::format("{:.1f}", calibration.fit.cycle.count() * calibration.fit.crane_factors[crane])});
    }
    return rows;
}

std::string fit_section(const Calibration& calibration) {
    const CraneFit& fit = calibration.fit;
    std::string charts;
    constexpr std::array titles{"Gaps between discharges", "Gaps between loads",
                                "Gaps from a load to a discharge", "Gaps from a discharge to a load"};
    for (const auto& [succession, mixture] : fit.mixtures) {
        charts += figure(
            succession ? titles.at(static_cast<std::size_t>(*succession)) : "Gaps between moves of one kind",
            gap_chart(mixture),
            fmt::format(
                "Dots are the log, and bars the fit: {} twin lifts, {} {} cycles, {} cycles with a pause. "
                "{:.0f} longer gaps all hold pauses.",
                swatch(twin_colour), swatch(cycle_colour), mixture.is_lognormal() ? "lognormal" : "gamma",
                swatch(pause_colour), mixture.bins().back().observed));
    }
    for (const auto& [title, interruptions] :
         {std::pair{"Pauses of one crane", &fit.pauses}, {"Other stops of all cranes", &fit.stoppages}}) {
        if (!interruptions->lengths.empty()) {
            charts += figure(title, length_chart(*interruptions),
                             fmt::format("The share of {} their number and of {} their time.",
                                         swatch("#5b6773"), swatch(pause_colour)));
        }
    }
    return section("The fit", list_markup(fit_in_words(calibration)) + figures(charts) +
                                  table_markup(time_rows(fit)) + table_markup(crane_rows(calibration)));
}

}  // namespace

std::string calibration_page(const Calibration& calibration) {
    std::string sections = backtest_section(calibration) + fit_section(calibration) +
                           section("What the log cannot tell", list_markup(caveats_of(calibration)));
    // Without their folders, so that the page is the same wherever the log lies.
    const auto name_of = [](const std::string& file) {
        return std::filesystem::path(file).filename().string();
    };
    std::vector<std::string> warnings;
    for (Problem warning : calibration.warnings) {
        warning.origin.file = name_of(warning.origin.file);
        warnings.push_back(describe(warning));
    }
    sections += warnings.empty() ? "" : section("Warnings", list_markup(warnings));
    sections += section("The scenario", "<pre>" + markup_text(calibration.scenario.yaml) + "</pre>");
    return fmt::format(page_form, fmt::arg("name", markup_text(name_of(calibration.log.file))),
                       fmt::arg("style", report::page_style),
                       fmt::arg("answer", markup_text(answer_of(calibration))),
                       fmt::arg("sections", sections));
}

}  // namespace quaysim::calibrate
