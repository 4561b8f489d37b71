package io.plantagent.config.historian;

/** How to read a date such as 03/04/26. */
enum DateOrder {
  DAY_FIRST("dayFirst"),
  MONTH_FIRST("monthFirst"),
  YEAR_FIRST("yearFirst");

  private final String word;

  DateOrder(String word) {
    this.word = word;
  }

  @Override
  public String toString() {
    return word;
  }
}
