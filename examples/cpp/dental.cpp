// Dental growth of 27 children: compares the ages, then the sexes at each age.
// Usage: dental examples/data/dental.csv
#include <rankmctp.hpp>

#include <fstream>
#include <iostream>

static rankmctp::Data read_table(const char *path) {
    std::ifstream file(path);
    std::string header, subject, sex, age, distance;
    if (!std::getline(file, header)) {
        throw std::runtime_error("Give the path of dental.csv, which is in examples/data.");
    }
    std::vector<std::string> subjects, sexes;
    std::vector<double> ages, distances;
    while (std::getline(file, subject, ',') && std::getline(file, sex, ',') &&
           std::getline(file, age, ',') && std::getline(file, distance)) {
        subjects.push_back(subject);
        sexes.push_back(sex);
        ages.push_back(std::stod(age));
        distances.push_back(std::stod(distance));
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
