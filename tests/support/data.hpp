// Tables of real inputs: the sample in sample_data/, and the full ones if ANOMALIA_DATA names their
// folder.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <fstream>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace support {

/// One line of a table, by the names in its header. An unknown name throws.
struct data_row {
    std::map<std::string, std::string> fields;

    const std::string& text(const std::string& column) const { return fields.at(column); }

    /// Decimal or hexadecimal, subnormals, "inf" and "nan" too.
    double number(const std::string& column) const {
        const std::string& field = text(column);
        char* end = nullptr;
        const double value = std::strtod(field.c_str(), &end);
        if (field.empty() || *end != '\0') {
            throw std::runtime_error(column + " = '" + field + "' is not a number");
        }
        return value;
    }
};

/// The fields of a CSV line. A comma within double quotes belongs to its field.
inline std::vector<std::string> split_fields(const std::string& line) {
    std::vector<std::string> fields(1);
    bool quoted = false;
    for (const char c : line) {
        if (c == '"') {
            quoted = !quoted;
        } else if (c == ',' && !quoted) {
            fields.emplace_back();
        } else if (c != '\r') {
            fields.back() += c;
        }
    }
    return fields;
}

/// Every row of that CSV file. Throws if it is missing or ragged.
inline std::vector<data_row> read_table(const std::string& path) {
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line)) {
        throw std::runtime_error("cannot read " + path);
    }
    const std::vector<std::string> columns = split_fields(line);
    std::vector<data_row> rows;
    while (std::getline(file, line)) {
        const std::vector<std::string> fields = split_fields(line);
        if (fields.size() != columns.size()) {
            throw std::runtime_error(path + " has a row that does not match its header");
        }
        data_row row;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            row.fields[columns[i]] = fields[i];
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

inline std::vector<data_row> read_data(const std::string& name) {
    std::vector<data_row> rows = read_table(ANOMALIA_SAMPLE_DATA "/" + name);
    if (const char* folder = std::getenv("ANOMALIA_DATA"); folder != nullptr && *folder != '\0') {
        const std::vector<data_row> more = read_table(folder + ("/" + name));
        rows.insert(rows.end(), more.begin(), more.end());
    }
    return rows;
}

} // namespace support
