package dev.dunlin.cli.sample;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** An invented customer of the sample business. */
record Company(String name, Plan plan, int seats, Story story) {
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
        switch (number % 15) {
          case 1, 6, 12 -> Story.TRIES_FIRST;
          case 3, 10 -> Story.IS_DECLINED_AND_RECOVERS;
          case 8 -> Story.IS_DECLINED_FOR_GOOD;
          case 14 -> Story.CANCELS;
          default -> Story.PAYS;
        };
    return new Company(name, Plan.values()[number % Plan.values().length], 1 + number % 7, story);
  }
}
