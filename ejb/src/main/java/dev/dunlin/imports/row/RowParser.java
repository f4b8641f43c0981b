package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.CustomerPart;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.Line;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the lines of one file. */
public final class RowParser {
  private static final Map<String, SubscriptionStatus> STATUSES = statuses();
  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  private static final ZoneId UTC = ZoneId.of("UTC");
  private static final int MAX_ID_CHARS = 255;
  private static final Map<Field, String> ADDRESS =
      new EnumMap<>(
          Map.of(
              Field.LINE1,
              "line1",
              Field.LINE2,
              "line2",
              Field.CITY,
              "city",
              Field.STATE,
              "state",
              Field.POSTAL_CODE,
              "postal_code",
              Field.COUNTRY,
              "country"));
  private static final Map<Field, String> NOT_CARRIED =
      new EnumMap<>(
          Map.of(
              Field.BALANCE,
              "The balance is not imported. Add an invoice item for it.",
              Field.PENDING_CHANGE,
              "The pending plan change is not imported. Make it again.",
              Field.SCHEDULE,
              "The schedule is not imported, so the current plan goes on. Set it again.",
              Field.SETUP_FEES,
              "The setup fees are not imported. Add an invoice item for them.",
              Field.MANDATE,
              "The mandate is not imported, so its limits do not apply. Create it again."));

  private final Header header;
  private final ImportOptions options;
  private final ZoneId defaultZone;
  private final Dates dates;
  private final ItemParser items;
  private final boolean isFromStripe;

  public RowParser(
      Header header,
      Spelling spelling,
      boolean commaSeparated,
      ImportOptions options,
      ZoneId accountZone) {
    this.header = header;
    this.options = options;
    this.defaultZone = requireNonNullElse(options.timeZone(), accountZone);
    this.dates = new Dates(spelling.dateOrder());
    this.items =
        new ItemParser(header, new Amounts(spelling.decimalSeparator(), commaSeparated), options);
    this.isFromStripe = header.isFromStripe();
  }

  static boolean isRunning(@Nullable SubscriptionStatus status) {
    return status != SubscriptionStatus.CANCELLED
        && status != SubscriptionStatus.INCOMPLETE
        && status != SubscriptionStatus.INCOMPLETE_EXPIRED;
  }

  /** Throws {@link BadValue} for the first value that cannot be read. */
  public ImportRow parse(Line line) {
    for (int i = header.names().size(); i < line.cells().size(); i++) {
      if (!line.cell(i).isEmpty()) {
        throw new BadValue(
            "column " + (i + 1),
            BadValue.quote(line.cell(i).text())
                + " has no header. A value that holds the separator must be in quotation marks.");
      }
    }
    Cells cells = new Cells(header, line, "");
    ZoneId zone = cells.parse(Field.TIME_ZONE, RowParser::zone);
    boolean isCustomer = options.kind() == ImportKind.CUSTOMERS;
    ImportRow row =
        new ImportRow(
            line.number(),
            header,
            customer(cells, zone, isCustomer),
            isCustomer ? null : subscription(cells, zone),
            new ArrayList<>());
    NOT_CARRIED.forEach(
        (field, warning) -> {
          String value = cells.value(field);
          if (value != null && (field != Field.BALANCE || value.matches("(?s).*[1-9].*"))) {
            row.warn(field, warning);
          }
        });
    if (cells.isTrue(Field.AUTOMATIC_TAX)) {
      row.warn(Field.AUTOMATIC_TAX, "Dunlin adds only the tax rates that a subscription names.");
    }
    if ("create_prorations".equalsIgnoreCase(cells.value(Field.PRORATION))) {
      row.warn(
          Field.PRORATION,
          "The time before the next renewal is taken as paid, and is not prorated.");
    }
    return row;
  }

  private CustomerPart customer(Cells cells, @Nullable ZoneId zone, boolean isTheSubject) {
    Map<Field, @Nullable String> who = new EnumMap<>(Field.class);
    who.put(Field.CUSTOMER_ID, id(cells, Field.CUSTOMER_ID));
    who.put(Field.EMAIL, cells.value(Field.EMAIL));
    who.put(Field.NAME, cells.text(Field.NAME));
    String any = cells.text(Field.CUSTOMER);
    if (any != null) {
      boolean isId = any.matches("cus_\\w{1,200}");
      who.putIfAbsent(
          isId ? Field.CUSTOMER_ID : any.matches("\\S+@\\S+") ? Field.EMAIL : Field.NAME, any);
    }
    String id = who.get(Field.CUSTOMER_ID);
    ObjectNode details = Json.object(null);
    details.put("name", who.get(Field.NAME)).put("email", who.get(Field.EMAIL));
    details.put(
        "external_id",
        header.has(Field.EXTERNAL_ID) || (id != null && Ids.isWellFormed(id))
            ? id(cells, Field.EXTERNAL_ID)
            : id);
    if (id == null && details.valueStream().allMatch(JsonNode::isNull)) {
      throw new BadValue(
          cells.column(Field.EMAIL),
          "The row names no customer. Give an email, external_id, customer_id or name.");
    }
    details.put("tax_id", cells.value(Field.TAX_ID)).put("time_zone", Objects.toString(zone, null));
    String exempt = cells.value(Field.TAX_EXEMPT);
    if (exempt != null && exempt.matches("(?i)reverse(.?charge)?")) {
      details.put("tax_exempt", "reverse_charge");
    } else if (exempt != null
        && (exempt.equalsIgnoreCase("exempt") || cells.isTrue(Field.TAX_EXEMPT))) {
      details.put("tax_exempt", "exempt");
    }
    ADDRESS.forEach(
        (field, name) ->
            Optional.ofNullable(cells.text(field))
                .ifPresent(text -> details.withObjectProperty("address").put(name, text)));
    ObjectNode metadata = isTheSubject ? metadata(cells) : object(cells, Field.CUSTOMER_METADATA);
    if (isTheSubject && cells.text(Field.DESCRIPTION) != null) {
      metadata.put("description", cells.text(Field.DESCRIPTION));
    }
    details.set("metadata", metadata);
    String token = cells.value(Field.PAYMENT_TOKEN);
    if (token != null
        && (token.length() > MAX_ID_CHARS || token.replaceAll("[ -]", "").matches("\\d{12,19}"))) {
      // Never quoted, so that a card number is not kept in the list of errors.
      throw new BadValue(
          cells.column(Field.PAYMENT_TOKEN),
          "This is no processor's token. Dunlin never accepts card numbers.");
    }
    return new CustomerPart(
        id, details, cells.value(isTheSubject ? Field.COUPON : Field.CUSTOMER_COUPON), token);
  }

  private SubscriptionPart subscription(Cells cells, @Nullable ZoneId ownZone) {
    SubscriptionStatus status =
        cells.word(
            Field.STATUS,
            STATUSES::get,
            "active, trialing, past_due, unpaid, paused, scheduled or cancelled");
    ZoneId zone = requireNonNullElse(ownZone, defaultZone);
    Map<Field, Instant> times = new EnumMap<>(Field.class);
    for (Field field : isRunning(status) ? Field.TIMES : Set.<Field>of()) {
      Instant time =
          cells.parse(
              field, text -> dates.read(text, cells.hint(field).equals("utc") ? UTC : zone));
      if (time != null) {
        times.put(field, time);
      }
    }
    String description = cells.text(Field.DESCRIPTION);
    if (description != null && description.length() > 2000) {
      throw cells.bad(Field.DESCRIPTION, "must have at most 2000 characters");
    }
    return new SubscriptionPart(
        id(cells, Field.SUBSCRIPTION_ID),
        status,
        isRunning(status) ? items.parse(cells) : List.of(),
        times,
        (isFromStripe || isToolkitRow(cells)) && ownZone == null
            ? List.of(UTC, zone)
            : List.of(zone, UTC),
        cells.isTrue(Field.CANCEL_AT_PERIOD_END),
        cells.isTrue(Field.PAUSE_AT_PERIOD_END),
        PaymentTerms.of(
            cells.word(
                Field.COLLECTION_METHOD,
                RowParser::collectionMethod,
                "charge_automatically, send_invoice or merchant_driven"),
            items.count(cells, Field.NET_DAYS, 0, 365),
            null),
        items.count(cells, Field.TOTAL_CYCLES, 1, 10_000),
        items.count(cells, Field.REMAINING_CYCLES, 0, 10_000),
        cells.isTrue(Field.AUTO_RENEW),
        cells.value(Field.COUPON),
        taxRates(cells),
        description,
        metadata(cells));
  }

  /** Stripe's periods follow UTC, and its toolkit's files are told by their Unix times. */
  private static boolean isToolkitRow(Cells cells) {
    return cells.cell(Field.START_DATE).text().matches("\\d{10}");
  }

  private static List<String> taxRates(Cells cells) {
    String list = requireNonNullElse(cells.value(Field.TAX_RATES), "").replaceAll("^\\[|]$|\"", "");
    return Arrays.stream(list.split("[,;]"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private ObjectNode metadata(Cells cells) {
    ObjectNode metadata = object(cells, Field.METADATA);
    for (String key : header.of(Field.METADATA).keySet()) {
      String value = key.isEmpty() ? null : cells.at(key).text(Field.METADATA);
      if (value != null) {
        metadata.put(key, value);
      }
    }
    return metadata;
  }

  private static ObjectNode object(Cells cells, Field field) {
    try {
      return Json.object(cells.value(field));
    } catch (JacksonException | NumberFormatException malformed) {
      throw cells.bad(field, "must be a JSON object");
    }
  }

  private static @Nullable String id(Cells cells, Field field) {
    String id = cells.value(field);
    if (id != null && id.length() > MAX_ID_CHARS) {
      throw cells.bad(field, "must have at most 255 characters");
    }
    if (id != null && id.matches("\\d[.,]\\d+E\\+\\d+")) {
      throw cells.bad(
          field,
          "has been rounded by a spreadsheet. Format the column as text, and enter the ids again");
    }
    return id;
  }

  private static ZoneId zone(String name) {
    return ZoneId.of(
        ZONES.contains(name)
            ? name
            : ZONES.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException("is not a time zone, such as Europe/Paris")));
  }

  private static @Nullable CollectionMethod collectionMethod(String word) {
    return Arrays.stream(CollectionMethod.values())
        .filter(method -> Json.name(method).replace("_", "").equals(word))
        .findFirst()
        .orElse(null);
  }

  private static Map<String, SubscriptionStatus> statuses() {
    Map<String, SubscriptionStatus> words = new HashMap<>();
    Arrays.stream(SubscriptionStatus.values())
        .forEach(status -> words.put(Json.name(status).replace("_", ""), status));
    Stream.of("canceled", "ended", "expired")
        .forEach(word -> words.put(word, SubscriptionStatus.CANCELLED));
    Stream.of("trial", "trialling", "intrial")
        .forEach(word -> words.put(word, SubscriptionStatus.TRIALING));
    return Map.copyOf(words);
  }
}
