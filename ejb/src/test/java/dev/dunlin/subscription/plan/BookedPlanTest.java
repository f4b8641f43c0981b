package dev.dunlin.subscription.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.IntervalUnit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An item is written as its id, its price and its quantity. A price's first letter is its product.
 */
class BookedPlanTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # at the booking | booked           | by then            | result
          1 a1 10          | 8 a2 10          | 1 a1 10            | 8 a2 10
          1 a1 10          | 8 a2 10          | 1 a1 25            | 8 a2 25
          1 a1 10          | 8 b1 10          | 1 a1 25            | 8 b1 25
          1 a1 10          | 8 a1 5           | 1 b1 10            | 8 b1 5
          1 a1 10          | 8 a2 5           | 1 a2 5             | 8 a2 5
          1 a1 10          | 8 a2 10          | 1 a1 10, 2 b1 1    | 8 a2 10, 2 b1 1
          1 a1 10, 2 b1 1  | 8 a2 10, 9 b1 1  | 1 a1 10            | 8 a2 10
          1 a1 10, 2 b1 1  | 8 a1 10          | 1 a1 10, 2 b1 3    | 8 a1 10
          1 a1 10, 2 b1 10 | 8 b2 10, 9 a2 10 | 1 a1 25, 2 b1 10   | 8 b2 10, 9 a2 25
          1 a1 10, 2 b1 10 | 8 c1 10, 9 d1 10 | 1 a1 10, 2 b1 10   | 8 c1 10, 9 d1 10
          """)
  void aLaterChangeSurvives(String atBooking, String booked, String current, String result) {
    BookedPlan plan = book(atBooking, booked);

    assertThat(plan.clashesWith(items(current))).isFalse();
    assertThat(plan.appliedTo(items(current)).items()).isEqualTo(items(result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # at the booking | booked           | by then
          1 a1 10          | 8 a1 5           | 1 a1 25
          1 a1 10          | 8 a2 10          | 1 a3 10
          1 a1 10, 2 b1 1  | 8 a2 10, 9 b1 1  | 2 b1 1
          1 a1 10, 2 b1 10 | 8 c1 10, 9 d1 10 | 1 a1 25, 2 b1 10
          """)
  void aChangeThatWouldBeLostClashes(String atBooking, String booked, String current) {
    assertThat(book(atBooking, booked).clashesWith(items(current))).isTrue();
  }

  private static BookedPlan book(String atBooking, String booked) {
    return BookedPlan.exactly(new Plan(items(booked), IntervalUnit.MONTH, 1))
        .from(items(atBooking), price -> price.substring(0, 1));
  }

  private static List<SubscriptionItem> items(String written) {
    return Arrays.stream(written.split(", ", -1))
        .map(item -> item.split(" ", -1))
        .map(parts -> new SubscriptionItem(parts[0], parts[1], Long.parseLong(parts[2])))
        .toList();
  }
}
