package dev.dunlin.cli.sample;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** An invented customer of the sample business. */
record Company(String name, Plan plan, int seats, int joinsOnDay, Story story) {
  /** What it sells, by the seat and the month. */
  enum Plan {
    STARTER("Starter", 900),
    TEAM("Team", 2900),
    BUSINESS("Business", 7900);

    final String title;
    final long cents;

    Plan(String title, long cents) {
      this.title = title;
      this.cents = cents;
    }
  }

  /** What becomes of a customer. */
  enum Story {
    PAYS,
    TRIES_FIRST,
    IS_DECLINED_AND_RECOVERS,
    IS_DECLINED_FOR_GOOD,
    IS_BEING_RETRIED,
    ADDS_SEATS,
    DROPS_SEATS,
    CANCELS
  }

  private static final List<String> PLACES =
      List.of("Saltmarsh", "Tideline", "Shingle Bay", "Mudflat", "Sandbar", "Eelgrass");
  private static final List<String> TRADES =
      List.of("Bakery", "Robotics", "Press", "Freight", "Studio");

  static List<Company> all() {
    return IntStream.range(0, PLACES.size() * TRADES.size()).mapToObj(Company::numbered).toList();
  }

  String email() {
    return "billing@" + name.toLowerCase(Locale.ROOT).replace(' ', '-') + ".example.com";
  }

  private static Company numbered(int number) {
    String name = PLACES.get(number % PLACES.size()) + " " + TRADES.get(number % TRADES.size());
    Story story =
        switch (number) {
          case 1, 6, 21, 26 -> Story.TRIES_FIRST;
          case 3, 7, 13, 17 -> Story.IS_DECLINED_AND_RECOVERS;
          case 8, 10 -> Story.IS_DECLINED_FOR_GOOD;
          case 22 -> Story.IS_BEING_RETRIED;
          case 2, 9, 11, 19 -> Story.ADDS_SEATS;
          case 5 -> Story.DROPS_SEATS;
          case 4, 14 -> Story.CANCELS;
          default -> Story.PAYS;
        };
    // Ten are there from the start, and two more come every eleven days.
    int joinsOnDay = Math.max(0, number - 8) / 2 * 11;
    return new Company(
        name, Plan.values()[number % Plan.values().length], 1 + number % 7, joinsOnDay, story);
  }
}
