package dev.dunlin.report.books;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RevenueStandingTest {
  @Test
  void aCustomerComesGrowsShrinksLeavesAndReturns() {
    RevenueStanding standing = new RevenueStanding(0, null);

    assertThat(standing.move(0)).isEmpty();
    assertThat(standing.move(1000)).contains(MrrMovement.NEW);
    assertThat(standing.move(500)).contains(MrrMovement.EXPANSION);
    assertThat(standing.move(0)).isEmpty();
    assertThat(standing.move(-700)).contains(MrrMovement.CONTRACTION);
    assertThat(standing.move(-800)).contains(MrrMovement.CHURN);
    assertThat(standing.move(0)).isEmpty();
    assertThat(standing.move(1000)).contains(MrrMovement.REACTIVATION);
  }

  @Test
  void aFullDiscountIsContractionAndItsEndIsExpansion() {
    RevenueStanding standing = new RevenueStanding(1000, MrrMovement.NEW);

    standing.note("sub", true);
    assertThat(standing.move(-1000)).contains(MrrMovement.CONTRACTION);
    assertThat(standing.move(0)).isEmpty();
    standing.note("sub", false);
    assertThat(standing.move(1000)).contains(MrrMovement.EXPANSION);
  }

  @Test
  void leavingUnderAFullDiscountIsChurnOnce() {
    RevenueStanding standing = new RevenueStanding(0, MrrMovement.CONTRACTION);

    assertThat(standing.move(0)).contains(MrrMovement.CHURN);
    assertThat(standing.move(0)).isEmpty();
  }
}
