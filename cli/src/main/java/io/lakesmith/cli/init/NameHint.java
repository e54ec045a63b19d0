package io.lakesmith.cli.init;

import java.util.regex.Pattern;

/** What the words of a snake_case column name suggest. A hint only chooses among types that all fit the values. */
enum NameHint {
    DATE("(.*_)?(date|day|dt|time|timestamp|datetime|datum|fecha|dob|ymd)(_.*)?|.*_(at|on)"),
    /** Written in digits, but never calculated with. */
    LABEL("(.*_)?(zip|zipcode|postal|postcode|plz|phone|telephone|tel|fax|isbn|ean|upc|ssn|ip|version)"
            + "(_(code|number|no|address))?"),
    MONEY("(.*_)?(price|cost|amount|dollars?|usd|eur|sales|revenue|profit|total|fee|salary|income|balance|tax)(_.*)?"),
    ID(
            "(.*_)?(id|uuid|guid|key|sku)|[a-z]id|(.*_)?(invoice|order|transaction|ticket|serial)(_.*)?_(number|no|nr|num)|invoice");

    private final Pattern pattern;

    NameHint(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    boolean isIn(String columnName) {
        return pattern.matcher(columnName).matches();
    }
}
