// Dental growth of 27 children: compares the ages, then the sexes at each age.
// Usage: dental examples/data/dental.csv
#include <rankmctp.hpp>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>

static void require(bool holds, long line, const std::string &problem) {
    if (!holds) {
        throw std::runtime_error("Line " + std::to_string(line) + ": " + problem);
    }
}

static bool read_fields(std::istream &file, std::vector<std::string> &fields) {
    std::string line;
    if (!std::getline(file, line)) {
        return false;
    }
    if (!line.empty() && line.back() == '\r') {
        line.pop_back();
    }
    fields = {""};
    for (const char letter : line) {
        if (letter == ',') {
            fields.emplace_back();
        } else {
            fields.back() += letter;
        }
    }
    return true;
}

static double to_number(const std::string &field, long line) {
    if (field.empty() || field == "NA") {
        return NAN;
    }
    char *end;
    const double number = std::strtod(field.c_str(), &end);
    require(end == field.c_str() + field.size(), line,
            "age and distance must be numbers such as 21.5, or blank or NA if missing.");
    return number;
}

static rankmctp::Data read_table(const char *path) {
    std::ifstream file(path);
    std::vector<std::string> fields, subjects, sexes;
    std::vector<double> ages, distances;
    if (!read_fields(file, fields)) {
        throw std::runtime_error("Give the path of dental.csv, which is in examples/data.");
    }
    require(fields == std::vector<std::string>{"subject", "sex", "age", "distance"}, 1,
            "the header must be subject,sex,age,distance.");
    for (long line = 2; read_fields(file, fields); line++) {
        if (fields.size() == 1 && fields[0].empty()) {
            continue;
        }
        require(fields.size() == 4, line,
                "there must be four fields, and a number takes a decimal point.");
        subjects.push_back(fields[0]);
        sexes.push_back(fields[1]);
        ages.push_back(to_number(fields[2], line));
        distances.push_back(to_number(fields[3], line));
    }
    return rankmctp::Data()
        .response({"distance", distances})
        .subject({"subject", subjects})
        .between({"sex", sexes})
        .within({"age", ages});
}

static void print(const rankmctp::Result &result) {
    for (const std::string &warning : result.warnings()) {
        std::cerr << "Warning: " << warning << '\n';
    }
    std::cout << result;
}

int main(int argc, char **argv) try {
    const rankmctp::Data data = read_table(argc == 2 ? argv[1] : "");
    print(rankmctp::compare(data, rankmctp::Options().term("age")));
    std::cout << '\n';
    print(rankmctp::compare(data, rankmctp::Options().term("sex").by("age")));
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
