package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.CustomerPart;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.SheetRow;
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

/** Parses the rows of one file. */
public final class RowParser {
  private static final Map<String, SubscriptionStatus> STATUSES = statuses();
  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  private static final ZoneId UTC = ZoneId.of("UTC");
  private static final int MAX_ID_CHARS = 255;
  private static final Map<ImportField, String> ADDRESS =
      new EnumMap<>(
          Map.of(
              ImportField.LINE1,
              "line1",
              ImportField.LINE2,
              "line2",
              ImportField.CITY,
              "city",
              ImportField.STATE,
              "state",
              ImportField.POSTAL_CODE,
              "postal_code",
              ImportField.COUNTRY,
              "country"));
  private static final Map<ImportField, String> NOT_IMPORTED =
      new EnumMap<>(
          Map.of(
              ImportField.BALANCE,
              "The balance is not imported. Add an invoice item for it.",
              ImportField.PENDING_CHANGE,
              "The pending plan change is not imported. Make it again.",
              ImportField.SCHEDULE,
              "The schedule is not imported, so the current plan goes on. Set it again.",
              ImportField.SETUP_FEES,
              "The setup fees are not imported. Add an invoice item for them.",
              ImportField.MANDATE,
              "The mandate is not imported, so its limits do not apply. Create it again."));

  private final Header header;
  private final ImportOptions options;
  private final ZoneId defaultZone;
  private final DateParser dates;
  private final ItemParser items;
  private final boolean isFromStripe;

  public RowParser(
      Header header,
      FileProfile profile,
      boolean commaSeparated,
      ImportOptions options,
      ZoneId accountZone) {
    this.header = header;
    this.options = options;
    this.defaultZone = requireNonNullElse(options.timeZone(), accountZone);
    this.dates = new DateParser(profile.dateOrder());
    this.items =
        new ItemParser(
            header, new AmountParser(profile.decimalSeparator(), commaSeparated), options);
    this.isFromStripe = header.isFromStripe();
  }

  static boolean isRunning(@Nullable SubscriptionStatus status) {
    return status != SubscriptionStatus.CANCELLED
        && status != SubscriptionStatus.INCOMPLETE
        && status != SubscriptionStatus.INCOMPLETE_EXPIRED;
  }

  /** Throws {@link InvalidRowException} for the first value that cannot be read. */
  public ImportRow parse(SheetRow sheetRow) {
    for (int i = header.names().size(); i < sheetRow.cells().size(); i++) {
      if (!sheetRow.cell(i).isEmpty()) {
        throw new InvalidRowException(
            "column " + (i + 1),
            InvalidRowException.quote(sheetRow.cell(i).text())
                + " has no header. A value that holds the separator must be in quotation marks.");
      }
    }
    RowValues values = new RowValues(header, sheetRow, "");
    ZoneId zone = values.parse(ImportField.TIME_ZONE, RowParser::zone);
    boolean isCustomer = options.kind() == ImportKind.CUSTOMERS;
    ImportRow row =
        new ImportRow(
            sheetRow.number(),
            header,
            customer(values, zone, isCustomer),
            isCustomer ? null : subscription(values, zone),
            new ArrayList<>());
    NOT_IMPORTED.forEach(
        (field, warning) -> {
          String value = values.value(field);
          if (value != null && (field != ImportField.BALANCE || value.matches("(?s).*[1-9].*"))) {
            row.warn(field, warning);
          }
        });
    if (values.isTrue(ImportField.AUTOMATIC_TAX)) {
      row.warn(
          ImportField.AUTOMATIC_TAX, "Dunlin adds only the tax rates that a subscription names.");
    }
    if ("create_prorations".equalsIgnoreCase(values.value(ImportField.PRORATION))) {
      row.warn(
          ImportField.PRORATION,
          "The time before the next renewal is taken as paid, and is not prorated.");
    }
    return row;
  }

  private CustomerPart customer(RowValues values, @Nullable ZoneId zone, boolean isCustomerFile) {
    Map<ImportField, @Nullable String> identity = new EnumMap<>(ImportField.class);
    identity.put(ImportField.CUSTOMER_ID, id(values, ImportField.CUSTOMER_ID));
    identity.put(ImportField.EMAIL, values.value(ImportField.EMAIL));
    identity.put(ImportField.NAME, values.text(ImportField.NAME));
    String any = values.text(ImportField.CUSTOMER);
    if (any != null) {
      boolean isId = any.matches("cus_\\w{1,200}");
      identity.putIfAbsent(
          isId
              ? ImportField.CUSTOMER_ID
              : any.matches("\\S+@\\S+") ? ImportField.EMAIL : ImportField.NAME,
          any);
    }
    String id = identity.get(ImportField.CUSTOMER_ID);
    ObjectNode details = Json.object(null);
    details
        .put("name", identity.get(ImportField.NAME))
        .put("email", identity.get(ImportField.EMAIL));
    details.put(
        "external_id",
        header.has(ImportField.EXTERNAL_ID) || (id != null && Ids.isWellFormed(id))
            ? id(values, ImportField.EXTERNAL_ID)
            : id);
    if (id == null && details.valueStream().allMatch(JsonNode::isNull)) {
      throw new InvalidRowException(
          values.column(ImportField.EMAIL),
          "The row names no customer. Give an email, external_id, customer_id or name.");
    }
    details
        .put("tax_id", values.value(ImportField.TAX_ID))
        .put("time_zone", Objects.toString(zone, null));
    String exempt = values.value(ImportField.TAX_EXEMPT);
    if (exempt != null && exempt.matches("(?i)reverse(.?charge)?")) {
      details.put("tax_exempt", "reverse_charge");
    } else if (exempt != null
        && (exempt.equalsIgnoreCase("exempt") || values.isTrue(ImportField.TAX_EXEMPT))) {
      details.put("tax_exempt", "exempt");
    }
    ADDRESS.forEach(
        (field, name) ->
            Optional.ofNullable(values.text(field))
                .ifPresent(text -> details.withObjectProperty("address").put(name, text)));
    ObjectNode metadata =
        isCustomerFile ? metadata(values) : object(values, ImportField.CUSTOMER_METADATA);
    if (isCustomerFile && values.text(ImportField.DESCRIPTION) != null) {
      metadata.put("description", values.text(ImportField.DESCRIPTION));
    }
    details.set("metadata", metadata);
    String token = values.value(ImportField.PAYMENT_TOKEN);
    if (token != null
        && (token.length() > MAX_ID_CHARS || token.replaceAll("[ -]", "").matches("\\d{12,19}"))) {
      // Never quoted, so that a card number is not kept in the list of errors.
      throw new InvalidRowException(
          values.column(ImportField.PAYMENT_TOKEN),
          "This is no processor's token. Dunlin never accepts card numbers.");
    }
    return new CustomerPart(
        id,
        details,
        values.value(isCustomerFile ? ImportField.COUPON : ImportField.CUSTOMER_COUPON),
        token);
  }

  private SubscriptionPart subscription(RowValues values, @Nullable ZoneId ownZone) {
    SubscriptionStatus status =
        values.keyword(
            ImportField.STATUS,
            STATUSES::get,
            "active, trialing, past_due, unpaid, paused, scheduled or cancelled");
    ZoneId zone = requireNonNullElse(ownZone, defaultZone);
    Map<ImportField, Instant> times = new EnumMap<>(ImportField.class);
    for (ImportField field : isRunning(status) ? ImportField.TIMES : Set.<ImportField>of()) {
      Instant time =
          values.parse(
              field, text -> dates.parse(text, values.hint(field).equals("utc") ? UTC : zone));
      if (time != null) {
        times.put(field, time);
      }
    }
    String description = values.text(ImportField.DESCRIPTION);
    if (description != null && description.length() > 2000) {
      throw values.invalid(ImportField.DESCRIPTION, "must have at most 2000 characters");
    }
    return new SubscriptionPart(
        id(values, ImportField.SUBSCRIPTION_ID),
        status,
        isRunning(status) ? items.parse(values) : List.of(),
        times,
        (isFromStripe || isToolkitRow(values)) && ownZone == null
            ? List.of(UTC, zone)
            : List.of(zone, UTC),
        values.isTrue(ImportField.CANCEL_AT_PERIOD_END),
        values.isTrue(ImportField.PAUSE_AT_PERIOD_END),
        PaymentTerms.of(
            values.keyword(
                ImportField.COLLECTION_METHOD,
                RowParser::collectionMethod,
                "charge_automatically, send_invoice or merchant_driven"),
            items.count(values, ImportField.NET_DAYS, 0, 365),
            null),
        items.count(values, ImportField.TOTAL_CYCLES, 1, 10_000),
        items.count(values, ImportField.REMAINING_CYCLES, 0, 10_000),
        values.isTrue(ImportField.AUTO_RENEW),
        values.value(ImportField.COUPON),
        taxRates(values),
        description,
        metadata(values));
  }

  /** Stripe's periods follow UTC, and its toolkit's files are told by their Unix times. */
  private static boolean isToolkitRow(RowValues values) {
    return values.cell(ImportField.START_DATE).text().matches("\\d{10}");
  }

  private static List<String> taxRates(RowValues values) {
    String list =
        requireNonNullElse(values.value(ImportField.TAX_RATES), "").replaceAll("^\\[|]$|\"", "");
    return Arrays.stream(list.split("[,;]"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private ObjectNode metadata(RowValues values) {
    ObjectNode metadata = object(values, ImportField.METADATA);
    for (String key : header.of(ImportField.METADATA).keySet()) {
      String value = key.isEmpty() ? null : values.forKey(key).text(ImportField.METADATA);
      if (value != null) {
        metadata.put(key, value);
      }
    }
    return metadata;
  }

  private static ObjectNode object(RowValues values, ImportField field) {
    try {
      return Json.object(values.value(field));
    } catch (JacksonException | NumberFormatException malformed) {
      throw values.invalid(field, "must be a JSON object");
    }
  }

  private static @Nullable String id(RowValues values, ImportField field) {
    String id = values.value(field);
    if (id != null && id.length() > MAX_ID_CHARS) {
      throw values.invalid(field, "must have at most 255 characters");
    }
    if (id != null && id.matches("\\d[.,]\\d+E\\+\\d+")) {
      throw values.invalid(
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
