package dev.dunlin.imports.row;

import static dev.dunlin.imports.row.SampleFiles.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.table.Column;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Refusal;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What columns mean: by their names, by a mapping, and across the rows of one subscription. */
class ColumnsTest {
  private static final String GERMAN = "Kunde;Betrag (EUR);Bis;Name\nA;9,90;2027-04-01;B\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      state                       | expired                  | CANCELLED          |
      State                       | Paused                   | PAUSED             |
      status,state                | active,expired           | CANCELLED          |
      state,city                  | CA,Fresno                | null               |
      state                       | dormant                  | null               | state
      status                      | wc-pending-cancel        | ACTIVE ends        |
      status                      | wc-on-hold               | UNPAID             |
      status                      | wc-pending               | INCOMPLETE         |
      cancelled_at                | 2027-02-01               | CANCELLED          |
      Cancelled?                  | yes                      | CANCELLED          |
      Cancelled?                  | no                       | null               |
      cancelled_at                | 2027-06-01               | null ends          |
      status,Canceled At (UTC)    | active,2027-03-02 10:00  | ACTIVE ends        | Canceled At (UTC)
      cancelled_at,ends_at        | 2027-03-02,2027-04-01    | null ends          |
      End date                    | 2027-02-01               | CANCELLED          | End date
      End date                    | 2027-04-01               | null ends          | End date
      End date                    | 0                        | null               |
      Expiry date                 | 12/29                    | null               |
      active                      | FALSE                    | CANCELLED          |
      auto_renew                  | no                       | null ends          |
      paused                      | yes                      | PAUSED             |
      status,paused_at            | active,2027-03-02        | PAUSED             | paused_at
      paused_at,resumed_at        | 2027-01-02,2027-02-02    | null               |
      paused_at                   | 2027-04-01               | null pauses        |
      paused_at                   | 2027-06-01               | null               | paused_at
      Churn reason,Users,Tax      | price,3,0.00             | null               | Churn reason Users
      Voucher,freezeUntil,Notes   | A5,soon,hello            | null               | Voucher freezeUntil
      quantity,seats              | 1,5                      | null               | seats
      tax_amount                  | 2.00                     | null               | tax_amount
      auto_renew                  | off                      | null ends          |
      Subscription Active,Renews? | false,no                 | null               | Subscription Active Renews?
      Auto-renewing,Paying        | no,yes                   | null               | Auto-renewing
      Auto renewing,2FA enabled   | yes,no                   | null               |
      Stopped,Gekündigt am        | yes,01.01.2027           | null               | Stopped Gekündigt am
      Cancelled by email          | yes                      | null               | Cancelled by email
      Stage,Notes,Card            | Churned,ended in May,expired | null           | Stage Notes
      state,country               | closed,US                | null               | state
      Card expiry,Weekend,Syntax  | 12/29,yes,yes            | null               |
      """)
  void whatEndsOrPausesIsUnderstoodOrWarnedOf(
      String columns, String values, String standing, @Nullable String warned) {
    ImportRow row =
        row("name,amount,currency,period_end," + columns + "\nA,5,USD,2027-04-01," + values, "");
    ImportRow.SubscriptionPart part = requireNonNull(row.subscription());
    boolean ends =
        part.isRunning()
            && (part.cancelAtPeriodEnd() || part.times().containsKey(ImportField.CANCEL_AT));

    assertThat(part.status() + (ends ? " ends" : "") + (part.pauseAtPeriodEnd() ? " pauses" : ""))
        .isEqualTo(standing);
    assertThat(row.warnings().stream().map(RowNote::column).collect(Collectors.joining(" ")))
        .isEqualTo(requireNonNullElse(warned, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      amount,period_end    | 5,0                       | means that no payment is due
      amount,Tax %         | 5,0.2                     | may be a share of 1
      amount,Tax %         | 5,120                     | from 0 to 100
      amount,status        | 5,pending                 | must be active
      amount,status,state  | 5,active,paused           | disagrees with status
      unit_amount          | 1500                      | in cents
      """)
  void whatIsInDoubtIsAnError(String columns, String values, String message) {
    assertThat(rows("name,currency," + columns + "\nA,USD," + values))
        .singleElement()
        .asString()
        .startsWith("row 2")
        .contains(message);
  }

  @Test
  void recurlysTimesNameTheirZone() {
    String file =
        "uuid,account_code,plan_code,price_id,period_end\na,1,,p,2027-01-04 00:46:59 PST\nb,2,,p,2027-01-04 10:00:00 CST\n";

    assertThat(rows(file, "'time_zone':'America/Chicago'"))
        .containsExactly("1x p 2027-01-04T08:46:59Z", "1x p 2027-01-04T16:00:00Z");
    assertThat(rows(file)).last().asString().startsWith("row 3").contains("Set time_zone");
  }

  @Test
  void aMappingWinsOverNamesAndKeepsAHeadingsHint() {
    assertThat(
            rows(
                GERMAN,
                "'columns':{'kunde':'name','Betrag (EUR)':'amount','Bis':'current_period_end'}"))
        .containsExactly("A 1x EUR 990 2027-04-01");
  }

  @Test
  void aColumnThatIsLeftOutOnPurposeGetsNoWarning() {
    ImportRow row =
        row(
            "name,price_id,Users,cancelled\nA,p,3,yes\n",
            "'columns':{'Users':'ignore','cancelled':'ignore'}");

    assertThat(row.warnings()).isEmpty();
    assertThat(requireNonNull(row.subscription()).isRunning()).isTrue();
    assertThat(row.header().ignored()).containsExactly("Users", "cancelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'Kunde':'nom'                  | columns[Kunde] must be ignore, or a field
      'Client':'email'               | columns[Client] names no column of the file, which has "Kunde"
      'Kunde':'email','Bis':'email'  | Two columns
      'Name':'ignore'                | who the customer is
      """)
  void aMappingThatCannotWorkIsRefused(String mapping, String message) {
    assertThatThrownBy(() -> rows(GERMAN, "'columns':{" + mapping + "}"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @EnumSource
  void everyFieldCanBeMappedByItsName(ImportField field) {
    Header header = Header.ofStripe(List.of(field.apiName()), ImportKind.SUBSCRIPTIONS, "");

    assertThat(header.all().map(Column::field)).containsExactly(field);
  }

  @Test
  void rowsWithOneIdAreOneSubscriptionOrNone() {
    String file =
        """
        id,name,price_id,quantity,coupon,period_end
        1,A,p,2,,2027-04-01
        1,,q,,,
        2,B,p,1,,2027-04-01
        2,B,q,1.5,,2027-04-01
        3,C,p,1,TEN,2027-04-01
        3,C,q,1,,2027-04-01
        4,D,p,1,,2027-04-01
        1,E,p,1,,2027-04-01
        4,D,q,1,,2027-04-01
        """;

    assertThat(rows(file).stream().map(row -> row.replaceFirst(":.*", "")))
        .containsExactly(
            "A 2x p 1x q 2027-04-01",
            "E 1x p 2027-04-01",
            "row 4, quantity",
            "row 5, quantity",
            "row 6, coupon",
            "row 7, coupon",
            "row 8, id",
            "row 10, id");
  }

  @Test
  void joinedRowsMayBeTypedDifferentlyAndAnErrorNamesItsRow() {
    String file = "id,name,amount,currency\n1,A,5,EUR\n1,a,%s,Ｅur.\n";

    assertThat(rows(file.formatted("6"))).containsExactly("A 1x EUR 500 1x EUR 600");
    assertThat(rows(file.formatted("six"))).first().asString().contains("On row 3: \"six\"");
  }

  @Test
  void recurlysIntervalsComeFromEachPlansPeriods() {
    String file =
        """
        uuid,account_code,plan_code,currency,unit_amount,current_period_started_at,current_period_ends_at,trial_ends_at
        a,1,gold,USD,99,2027-02-15,2027-03-15,
        b,2,gold,USD,89,2027-03-01,2027-03-15,2027-03-15
        c,3,annual,USD,900,2026-06-01,2027-06-01,
        d,4,odd,USD,5,2027-03-01,2027-04-15,
        """;

    assertThat(rows(file))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("1x gold USD 9900 month 1"),
            row -> assertThat(row).startsWith("1x gold USD 8900 month 1"),
            row -> assertThat(row).startsWith("1x annual USD 90000 year 1"),
            row -> assertThat(row).startsWith("row 5").contains("Add an interval column"));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void tooManyColumnsAreRefusedByTheirLimit(String separator) {
    assertThatThrownBy(() -> rows("email" + (separator + "x").repeat(1000) + "\na@example.com\n"))
        .hasMessageStartingWith("Row 1 is beyond the limits of 1,000 columns");
  }

  @Test
  void renewalsSinceTheFileWasMadeUseUpAFixedTerm() {
    ImportOptions options = SampleFiles.options("'lapsed_periods':'paid'");
    String file =
        "name,price_id,period_end,remaining_billing_cycles\nA,p,2027-02-01,3\nB,p,2027-02-01,2\n";

    assertThat(SampleFiles.read(file.getBytes(UTF_8), options).rows())
        .map(
            row ->
                RowPeriods.of(
                    row, new BillingInterval(IntervalUnit.MONTH, 1), options, SampleFiles.NOW))
        .map(position -> position.status() + " " + position.lapsedCycles())
        .containsExactly("ACTIVE 2", "CANCELLED 0");
  }

  private static ImportRow row(String file, String options) {
    RowSource.Batch batch = SampleFiles.read(file.getBytes(UTF_8), SampleFiles.options(options));
    assertThat(batch.errors()).isEmpty();
    return batch.rows().get(0);
  }
}
