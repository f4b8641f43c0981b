package dev.dunlin.search;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The kinds of object that people meet the ids of, and how SQL reads what they are called. In each
 * expression the object's own row is {@code own}.
 */
enum ObjectKind {
  CUSTOMER("cus", "customer", "coalesce(name, email)", Owner.ACCOUNT),
  PAYMENT_METHOD("pm", "payment_method", "label", Owner.CUSTOMER),
  SUBSCRIPTION(
      "sub",
      "subscription",
      """
      (select product.name from price join product on product.id = product_id
       where price.id = own.items::json -> 0 ->> 'price_id')
      || coalesce(' and ' || nullif(json_array_length(items::json) - 1, 0) || ' more', '')
      """,
      Owner.CUSTOMER),
  INVOICE("in", "invoice", "coalesce(number, 'Draft')", Owner.CUSTOMER),
  INVOICE_ITEM("ii", "invoice_item", "line::json ->> 'description'", Owner.CUSTOMER),
  CREDIT_NOTE("cn", "credit_note", "number", Owner.CUSTOMER),
  PAYMENT("pi", "payment_intent", "'Payment'", Owner.CUSTOMER),
  CHARGE("ch", "charge", "'Charge'", Owner.CUSTOMER),
  REFUND("re", "refund", "'Refund'", Owner.CUSTOMER),
  DISPUTE("dsp", "dispute", "'Dispute'", Owner.CUSTOMER),
  MANDATE("mdt", "mandate", "'Mandate'", Owner.CUSTOMER),
  CHECKOUT_SESSION("cs", "checkout_session", "'Checkout session'", Owner.CUSTOMER),
  EMAIL("em", "email", "subject", Owner.CUSTOMER),
  PRODUCT("prod", "product", "name", Owner.ACCOUNT),
  PRICE(
      "price",
      "price",
      "(select name from product where id = product_id) || coalesce(' (' || nickname || ')', '')",
      Owner.ACCOUNT),
  METER("mtr", "meter", "name", Owner.ACCOUNT),
  COUPON("cpn", "coupon", "name", Owner.ACCOUNT),
  PROMOTION_CODE("promo", "promotion_code", "code", Owner.ACCOUNT),
  DISCOUNT("di", "discount", "(select name from coupon where id = own.coupon_id)", Owner.CUSTOMER),
  REDEMPTION(
      "rdm", "redemption", "(select name from coupon where id = own.coupon_id)", Owner.CUSTOMER),
  TAX_RATE("txr", "tax_rate", "name || ' ' || percent || '%'", Owner.ACCOUNT),
  DUNNING_PROFILE(
      "dp",
      "dunning_profile",
      "coalesce(settings::json ->> 'name', 'Built-in profile')",
      Owner.ACCOUNT),
  ENDPOINT("whe", "webhook_endpoint", "url", Owner.ACCOUNT),
  SOURCE("src", "webhook_source", "'Webhook source'", Owner.ACCOUNT),
  PROCESSOR(
      "psp", "processor", "replace(initcap(kind), 'Http', 'HTTP') || ' processor'", Owner.ACCOUNT),
  API_KEY("key", "api_key", "coalesce(name, 'Key ending in ' || last4)", Owner.ACCOUNT),
  EVENT("evt", "event", "type", Owner.ACCOUNT),
  INCOMING_EVENT("inb", "inbound_event", "type", Owner.ACCOUNT),
  FINDING(
      "fnd",
      "finding",
      "upper(left(kind, 1)) || replace(substr(kind, 2), '_', ' ')",
      Owner.ACCOUNT),
  IMPORT("imp", "import", "'Import'", Owner.ACCOUNT),
  ACCOUNT("acc", "account", "settings::json ->> 'name'", Owner.INSTALLATION),
  USER("usr", "console_user", "username", Owner.INSTALLATION),
  JOB_EXECUTION("jex", "job_run", "initcap(job_name) || ' job'", Owner.INSTALLATION);

  /** Whose it is. A customer's objects are their account's too. */
  enum Owner {
    INSTALLATION,
    ACCOUNT,
    CUSTOMER
  }

  final String prefix;
  final String table;
  final String nameSql;
  final Owner owner;

  ObjectKind(String prefix, String table, String nameSql, Owner owner) {
    this.prefix = prefix + "_";
    this.table = table;
    this.nameSql = nameSql;
    this.owner = owner;
  }

  static Optional<ObjectKind> of(String id) {
    return Arrays.stream(values()).filter(kind -> id.startsWith(kind.prefix)).findFirst();
  }

  List<String> among(Collection<String> ids) {
    return ids.stream().filter(id -> id.startsWith(prefix)).distinct().toList();
  }

  String isDeletedSql() {
    return switch (this) {
      case CUSTOMER, COUPON, ENDPOINT, SOURCE, PROCESSOR -> "deleted";
      case PAYMENT_METHOD -> "detached";
      default -> "false";
    };
  }

  /** Whether it is known by its {@code amount_atom}, for want of a name. */
  boolean goesByAmount() {
    return this == PAYMENT || this == CHARGE || this == REFUND || this == DISPUTE;
  }
}
