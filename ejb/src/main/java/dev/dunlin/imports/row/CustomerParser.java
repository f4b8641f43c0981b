package dev.dunlin.imports.row;

import dev.dunlin.imports.row.ImportRow.CustomerPart;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads who a row bills. */
final class CustomerParser {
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
  private static final Pattern STRIPE_METHOD = Pattern.compile("_stripe_source_id:(\\w{1,200})");

  private CustomerParser() {}

  static CustomerPart parse(RowValues values, @Nullable ZoneId zone, boolean isCustomerFile) {
    Map<ImportField, @Nullable String> identity = new EnumMap<>(ImportField.class);
    // All of WooCommerce's guests are customer 0.
    if (values.header().dialect() != Dialect.WOOCOMMERCE || values.says(ImportField.CUSTOMER_ID)) {
      identity.put(ImportField.CUSTOMER_ID, values.id(ImportField.CUSTOMER_ID));
    }
    identity.put(ImportField.EMAIL, values.value(ImportField.EMAIL));
    identity.put(ImportField.NAME, name(values));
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
        values.header().has(ImportField.EXTERNAL_ID) || (id != null && Ids.isWellFormed(id))
            ? values.id(ImportField.EXTERNAL_ID)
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
    putAddress(values, details);
    ObjectNode metadata =
        isCustomerFile ? values.metadata() : values.object(ImportField.CUSTOMER_METADATA);
    if (isCustomerFile && values.text(ImportField.DESCRIPTION) != null) {
      metadata.put("description", values.text(ImportField.DESCRIPTION));
    }
    details.set("metadata", metadata);
    Matcher atStripe = STRIPE_METHOD.matcher(values.cell(ImportField.PAYMENT_META).text());
    return new CustomerPart(
        id,
        details,
        values.value(isCustomerFile ? ImportField.COUPON : ImportField.CUSTOMER_COUPON),
        token(values),
        atStripe.find() ? atStripe.group(1) : null);
  }

  private static @Nullable String name(RowValues values) {
    String parts =
        Stream.of(ImportField.FIRST_NAME, ImportField.LAST_NAME)
            .map(values::value)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "));
    String whole = values.text(ImportField.NAME);
    return whole == null && !parts.isEmpty() ? parts : whole;
  }

  private static void putAddress(RowValues values, ObjectNode details) {
    if (isStateOfAddress(values)) {
      details.withObjectProperty("address").put("state", values.text(ImportField.STATUS_OR_STATE));
    }
    ADDRESS.forEach(
        (field, name) ->
            Optional.ofNullable(values.text(field))
                .ifPresent(text -> details.withObjectProperty("address").put(name, text)));
  }

  /** Whether the column named "state" holds no status, and stands among those of an address. */
  static boolean isStateOfAddress(RowValues values) {
    return values.value(ImportField.STATUS_OR_STATE) != null
        && RowStatus.inStateColumn(values) == null
        && !values.header().has(ImportField.STATE)
        && ADDRESS.keySet().stream().anyMatch(values.header()::has);
  }

  private static @Nullable String token(RowValues values) {
    String token = values.value(ImportField.PAYMENT_TOKEN);
    if (token != null
        && (token.length() > RowValues.MAX_ID_CHARS
            || token.replaceAll("[ -]", "").matches("\\d{12,19}"))) {
      // Never quoted, so that a card number is not kept in the list of errors.
      throw new InvalidRowException(
          values.column(ImportField.PAYMENT_TOKEN),
          "This is no processor's token. Dunlin never accepts card numbers.");
    }
    return token;
  }
}
