package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.billing.TestSubscription;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What becomes of pending prorations when an invoice of their period is voided. */
class VoidedChangeIT extends ChangeFixture {
  private static final String AT_ONCE = ",'proration_behavior':'always_invoice'";

  @Test
  void voidingAnUpgradeWhoseCreditWaitsLeavesTheCreditOfThePaidSeat() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.payWith("tok_requires_action");
    resize(story, 2, AT_ONCE);
    story.payWith("tok_ok");
    story.on("2027-04-01T12:00");
    change(story, story.shop().monthlyPrice(9000), "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-2950");
  }

  @Test
  void aCancellationThatVoidsAnAddOnStillGivesBackTheOldPlansUnusedTime() {
    TestSubscription story = tenSeatsAndAnOpenAddOn();
    story.on("2027-04-11");
    change(story, story.shop().monthlyPrice(9000), "");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(balance(story)).isEqualTo(13_333);
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void voidingTheRenewalLeavesTheCreditOfSeatsThatWerePaidOnTopOfIt() {
    TestSubscription story = renewalOpenInApril();
    resize(story, 3, AT_ONCE);
    story.onInvoice(2, "/pay", "{}");
    story.on("2027-04-16");
    change(story, story.shop().monthlyPrice(9000), "");

    story.onInvoice(1, "/void", "{}");
    story.on("2027-05-17");

    assertThat(totals(story))
        .containsExactly("3000 paid", "3000 void", "6000 paid", "9000 past_due", "6000 open");
  }

  @Test
  void voidingTheRenewalLeavesTheCreditOfAPaidAddOnAndNoneOfItsOwn() {
    TestSubscription story = renewalOpenInApril();
    JsonNode added = add(story, story.shop().monthlyPrice(600), AT_ONCE).json();
    story.onInvoice(2, "/pay", "{}");
    story.on("2027-04-16");
    story.patch("/items", "{'items':[{'id':'%s','deleted':true}]}", text(added, "items.1.id"));

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-300");
    story.on("2027-05-02");
    assertThat(totals(story)).endsWith("2700 open");
  }

  @Test
  void theProrationsOfOtherItemsStay() {
    TestSubscription story = tenSeatsAndAnOpenAddOn();
    story.on("2027-04-16");
    resize(story, 4, "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-10000", "4000");
  }

  @Test
  void aCreditThatWaitedReachesTheBalanceIfTheVoidComesAfterTheEnd() {
    TestSubscription story = tenSeatsAndAnOpenAddOn();
    story.on("2027-04-16");
    resize(story, 4, "");
    story.post("/cancel", "{}");
    assertThat(balance(story)).isZero();

    story.onInvoice(1, "/void", "{}");
    story.on("2027-04-17");

    assertThat(balance(story)).isEqualTo(6000);
  }

  @Test
  void soDoesACreditThatTheVoidedRenewalCarried() {
    TestSubscription story = sendingInvoices();
    story.on("2027-04-16");
    resize(story, 4, "");
    story.on("2027-05-02");
    story.post("/cancel", "{}");

    story.onInvoice(1, "/void", "{}");
    story.on("2027-05-03");

    assertThat(balance(story)).isEqualTo(6000);
  }

  @Test
  void aDowngradeBelowWhatWasPaidIsCreditedFromThat() {
    TestSubscription story = twentySeatsOfWhichTenArePaid();
    resize(story, 4, "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-10000", "4000");
  }

  @Test
  void aDowngradeThatStaysAboveWhatWasPaidLeavesNothing() {
    TestSubscription story = twentySeatsOfWhichTenArePaid();
    resize(story, 15, "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void anItemThatWasReplacedTwiceIsNotBilledBesideItsSuccessor() {
    TestSubscription story = sendingInvoices();
    replace(story, 30_000, AT_ONCE);
    story.on("2027-04-16");
    replace(story, 6000, "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-10000", "3000");
  }

  @Test
  void theCreditThatStaysIsHeldToWhatIsLeftOfThePeriod() {
    TestSubscription story = tenSeatsAndAnOpenAddOn();
    refundAll(story, 0);
    story.on("2027-04-16");
    resize(story, 4, "");

    story.onInvoice(1, "/void", "{}");
    story.on("2027-05-02");

    assertThat(totals(story)).endsWith("11000 open");
  }

  @Test
  void aCreditNoteOnTheVoidedInvoiceNoLongerLowersTheCredit() {
    TestSubscription story = sendingInvoices();
    story.on("2027-04-01T00:02");
    resize(story, 16, AT_ONCE);
    story.on("2027-04-01T00:03");
    resize(story, 4, "");
    story.on("2027-04-01T00:04");
    change(story, story.shop().monthlyPrice(8000), "");

    story.onInvoice(1, "/void", "{}");

    assertThat(pendingAmounts(story)).containsExactly("-19999");
  }

  private TestSubscription sendingInvoices() {
    TestSubscription story = tenSeats();
    story.patch("", "{'collection_method':'send_invoice'}");
    return story;
  }

  private TestSubscription tenSeatsAndAnOpenAddOn() {
    TestSubscription story = sendingInvoices();
    add(story, story.shop().monthlyPrice(3000), AT_ONCE);
    return story;
  }

  private TestSubscription twentySeatsOfWhichTenArePaid() {
    TestSubscription story = sendingInvoices();
    resize(story, 20, AT_ONCE);
    story.on("2027-04-16");
    return story;
  }

  private TestSubscription renewalOpenInApril() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.patch("", "{'collection_method':'send_invoice'}");
    story.on("2027-04-01T00:00");
    story.onInvoice(1, "/finalize", "{}");
    return story;
  }

  private static void replace(TestSubscription story, long atoms, String more) {
    story.patch(
        "/items",
        "{'items':[{'id':'%s','deleted':true},{'price_id':'%s'}]" + more + "}",
        story.item(),
        story.shop().monthlyPrice(atoms));
  }
}
