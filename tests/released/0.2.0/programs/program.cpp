// Uses every setter and call that release 0.2.0 added to the C++ wrapper.
#include <rankmctp.hpp>

#include <cmath>
#include <iomanip>
#include <iostream>

using namespace rankmctp;

template <class List> static void print(const std::string &label, const List &values) {
    std::cout << label;
    for (const auto &value : values) {
        std::cout << '\t' << value;
    }
    std::cout << '\n';
}

static void show(const std::string &label, const Result &result) {
    print(label + "\twords", Names{result.title().substr(0, 1), result.methods().substr(0, 1)});
    for (const std::string name : {"table", "summary", "boxes", "shares", "pairs", "strongest"}) {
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

// "gappy" lacks every seventh value, and "sparse" the high arm's last week.
struct Trial {
    std::vector<double> score, other, gappy, sparse, age, start;
    std::vector<std::int32_t> id, arm, week;
    std::vector<std::string> grade;

    Trial() {
        const Names grades{"poor", "fair", "good", "excellent"};
        for (int row = 0; row < 72; row++) {
            id.push_back(row / 3);
            arm.push_back(row / 24);
            week.push_back(2 * (row % 3));
            age.push_back(40 + row / 3 * 7 % 23);
            start.push_back(row / 3 * 5 % 7);
            score.push_back(row * row * 7 % 19 + row / 3 * 5 % 7 + row / 24 * (1 + row % 3));
            other.push_back(row * row * 11 % 29);
            gappy.push_back(row % 7 == 3 ? std::nan("") : score.back());
            sparse.push_back(row / 24 == 2 && row % 3 == 2 ? std::nan("") : score.back());
            grade.push_back(grades[std::size_t(row * row % 13 % 4)]);
        }
    }

    Data subjects() const {
        return Data().between(Column::factor("arm", arm, {"placebo", "low", "high"}))
            .subject({"id", id});
    }
    Data design() const { return subjects().within({"week", week}); }
    Data scores() const { return design().response({"score", score}); }
};

static Options on(const std::string &term) { return Options().term(term).resamples(2000); }

static void analyse(const Trial &trial) {
    show("describe", describe(trial.scores()));
    show("words-values", values(trial.design().response({"grade", trial.grade})
                                    .levels("grade", {"poor", "fair", "good", "excellent"})
                                    .levels("arm", {"high", "low", "placebo"}), on("arm")));
    show("covariate", compare(trial.scores().covariate({"age", trial.age}), on("arm")));
    show("baseline", superiority(trial.scores().baseline("0"), on("arm").scale("odds")));
    show("baseline-column",
         compare(trial.scores().baseline(Column("start", trial.start)), on("arm")));
    show("omit", compare(trial.design().response({"sparse", trial.sparse}).empty_cells("omit"),
                         on("arm").by("week").language("c")));
    show("at", shifts(trial.scores(),
                      on("arm").by("week").at("week", {"2", "4"}).at("arm", {"placebo", "high"})));
}

static void permute(const std::string &prefix, const Data &data, const std::string &term) {
    Options options = on(term).method("permutation");
    show(prefix + "-compare", compare(data, options));
    show(prefix + "-superiority",
         superiority(data, options.contrast("dunnett").alternative("greater").stepdown()));
}

static void screen(const Trial &trial) {
    const Data data = trial.scores().response({"other", trial.other});
    show("anova-many", anova_many(data, on("arm")));
    const std::vector<Bytes> parts{anova_many(data, on("arm"), Split::part(0, 2)).part(),
                                   anova_many(data, on("arm"), Split::part(1, 2)).part()};
    show("anova-many-merged", anova_many(data, on("arm"), Split::merge(parts)));
    show("names-from", compare_many(trial.subjects().response({"score", trial.score})
                                        .names_from({"week", trial.week}), on("arm")));
}

static void plan(const Trial &trial) {
    Simulation population = Simulation().sizes({12}).groups(2).times(2).superiority({0.5, 0.7})
                                .shares({0.2, 0.3, 0.5}).dropout(0.1).baseline_correlation(0.5)
                                .analysis("superiority").runs(50).resamples(199);
    show("model", model(population));
    show("simulate", simulate(population, on("group")));
    show("pilot-size",
         sample_size(Simulation().pilot(trial.scores()).pilot_draws(10).methods("t").runs(50),
                     on("arm")));
}

int main() {
    std::cout << std::setprecision(14);
    const Trial trial;
    analyse(trial);
    permute("between-complete", trial.scores(), "arm");
    permute("within-complete", trial.scores(), "week");
    permute("within-gaps", trial.design().response({"gappy", trial.gappy}), "week");
    screen(trial);
    plan(trial);
}
