// Uses every class, setter and call of the first release's C++ wrapper.
#include <rankmctp.hpp>

#include <iomanip>
#include <iostream>
#include <sstream>

using namespace rankmctp;

template <class List> static void print(const std::string &label, const List &values) {
    std::cout << label;
    for (const auto &value : values) {
        std::cout << '\t' << value;
    }
    std::cout << '\n';
}

static void show(const std::string &label, const Result &result) {
    std::ostringstream printed;
    printed << result;
    print(label + "\twords", Names{result.title().substr(0, 1), result.footer().substr(0, 1),
                                   result.methods().substr(0, 1)});
    print(label + "\tconsistent",
          std::vector<bool>{printed.str() == result.text(),
                            std::int64_t(result.warnings().size()) == result.get()->warning_count,
                            result.table().get()->row_count > 0, result.summary().row_count() == 1});
    for (const std::string name : {"table", "summary", "families", "letters", "matrix", "responses",
                                   "contrasts", "curve"}) {
        if (!result.has_table(name)) {
            continue;
        }
        const Table table = result.table(name);
        print(label + '\t' + name + ".names", table.column_names());
        for (const std::string &column : table.column_names()) {
            try {
                print(label + '\t' + name + '.' + column, table.numbers(column));
            } catch (const std::invalid_argument &) {
                print(label + '\t' + name + '.' + column, table.texts(column));
            }
        }
    }
}

template <class Expected, class Call> static void show_refusal(const std::string &label, Call call) {
    try {
        call();
    } catch (const Expected &error) {
        const Error &base = error;
        std::cout << label << "\tstatus\t" << base.status() << '\n';
    }
}

struct Trial {
    std::vector<double> score, other;
    std::vector<std::int32_t> id, arm, grade;
    std::vector<std::string> visit;
    std::vector<bool> passed;

    Trial() {
        for (int row = 0; row < 72; row++) {
            id.push_back(row / 3 % 8);
            arm.push_back(row / 24);
            visit.push_back("V" + std::to_string(1 + 5 * (row % 3)));
            score.push_back(row * row * 7 % 19 + row / 3 * 5 % 7 + row / 24 * (1 + row % 3));
            other.push_back(row * row * 11 % 29);
            grade.push_back(row * row % 13 % 3);
            passed.push_back(row * row % 7 < 2);
        }
    }

    Column arms() const { return Column::factor("arm", arm, {"placebo", "low", "high"}); }
    Data subjects() const { return Data().between(arms()).subject("arm").subject({"id", id}); }
    Data design() const { return subjects().within({"visit", visit}); }
    Data scores() const { return design().response({"score", score}); }
};

static void analyse(const Trial &trial) {
    const Data data = trial.scores();
    const Options arms = Options().term("arm").resamples(2000);
    show("fit", fit(data));
    show("effects", effects(data, Options().term({"visit", "arm"}).level(0.9)));
    show("covariance", covariance(data, arms));
    show("anova", anova(data));
    show("classical", anova(data, Options().hypothesis("distributions")));
    show("replicates",
         effects(trial.subjects().response({"passed", trial.passed}).replicates("subjects")));
    show("wide", effects(Data().response({"score", trial.score}).response({"other", trial.other})
                             .between(trial.arms()).within("measure")));

    const Result pairs = compare(data, arms);
    show("compare", pairs);
    std::cout << "compare\tcell\t" << pairs.table().text("contrast", 1) << '\t'
              << pairs.table().number("estimate", 1) << '\t' << pairs.summary().number("level")
              << '\n';
    show("each", compare(data, Options(arms).contrast("dunnett").control("low").by("visit")
                                   .family("each").alternative("greater").stepdown().seed(7)
                                   .threads(1).progress([](double) {})));
    show("interaction", compare(data, Options().term({"arm", "visit"}).contrast("sequen")
                                          .interaction().method("t").df(12).transform("none")));
    show("matrix", compare(data, Options(arms).contrast_matrix(
                                     Matrix{{1, -0.5, -0.5}, {0, 1, -1}}
                                         .row_labels({"top", "bottom"})
                                         .column_labels({"high", "low", "placebo"}))));
    show("ratios", ratios(data, Options(arms).contrast_matrix({{0, 0.5, 0.5}})
                                    .denominator_matrix({{1, 0, 0}}).margin(0.8)));
    show("one-overlap",
         compare(Data().response({"y", {1, 2, 3, 4, 6, 5, 7, 8, 9, 10}})
                     .between({"arm", {"a", "a", "a", "a", "a", "b", "b", "b", "b", "b"}})));
    show_refusal<InputError>("refused", [&] { compare(data, Options().term("dose")); });
    static_assert(std::is_base_of_v<InputError, LimitError>);
}

static void screen(const Trial &trial) {
    const Data data = trial.scores().response({"other", trial.other}).response(
        Column::ordered("grade", trial.grade, {"poor", "fair", "good"}));
    Options options = Options().term("arm").resamples(2000);
    show("many-default", compare_many(data, options));
    show("many-wild", compare_many(data, options.method("wild")));
    const std::vector<Bytes> parts{compare_many(data, options, Split::part(0, 2)).part(),
                                   compare_many(data, options, Split::part(1, 2)).part()};
    show("many-merged", compare_many(data, options, Split::merge(parts)));
}

static void plan(const Trial &trial) {
    Simulation model = Simulation().sizes({8, 12}).times(2).shift({0, 0, 1, 1.5}).scale({1, 1.5})
                           .subject_scale(0.5).covariance("ar").correlation(0.4)
                           .distribution("ordinal").categories(7).missing(0.1).runs(100)
                           .resamples(199).power(0.7).goal("all").max_size(200);
    Options options = Options().term("group").by("time");
    show("sample-size", sample_size(model, options));
    show("simulate", simulate(model.methods({"wild", "normal"}), options));
    show("simulate-merged",
         simulate(model, options, Split::merge({simulate(model, options, Split::part(0, 1)).part()})));
    show("pilot", simulate(Simulation().pilot(trial.scores()).sizes({10}).runs(100),
                           Options().term("arm")));
    show_refusal<Cancelled>("cancelled", [&] {
        simulate(model.runs(10000000), options.progress([](double) { return true; }));
    });
}

int main() {
    std::cout << std::setprecision(14);
    show("about", about());
    const Trial trial;
    analyse(trial);
    screen(trial);
    plan(trial);
}
