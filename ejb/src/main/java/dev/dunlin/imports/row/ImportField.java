package dev.dunlin.imports.row;

import dev.dunlin.platform.json.Json;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What a column can mean, and its names with case and spacing taken out, the likeliest first. */
public enum ImportField {
  SUBSCRIPTION_ID("subscriptionid", "subscriptionexternalid"),
  CUSTOMER_ID("customerid", "stripecustomerid"),
  /** An id, an email address or a name. */
  CUSTOMER("customer"),
  EXTERNAL_ID(
      "customerexternalid",
      "externalid",
      "externalcustomerid",
      "customernumber",
      "customerreference"),
  EMAIL("customeremail", "email", "emailaddress", "billingemail", "mail"),
  NAME("customername", "name", "fullname", "companyname", "company"),
  TAX_ID("customertaxid", "taxid", "vatid", "vatnumber"),
  TAX_EXEMPT("customertaxexempt", "taxexempt"),
  LINE1("customeraddressline1", "addressline1", "address1", "line1", "street", "address"),
  LINE2("customeraddressline2", "addressline2", "address2", "line2"),
  CITY("customeraddresscity", "addresscity", "city"),
  STATE("customeraddressstate", "addressstate", "province", "region"),
  POSTAL_CODE(
      "customeraddresspostalcode",
      "addresspostalcode",
      "postalcode",
      "postcode",
      "addresszip",
      "zipcode",
      "zip"),
  COUNTRY("customeraddresscountry", "addresscountry", "country"),
  TIME_ZONE("timezone"),
  CUSTOMER_METADATA("customermetadata"),
  CUSTOMER_COUPON("customercouponid"),
  BALANCE("balances", "balance", "accountbalance"),
  PAYMENT_TOKEN("paymenttoken", "token", "paymentmethodtoken", "cardid"),
  PRICE_ID("priceid", "planid"),
  /** An id or an amount. */
  PRICE("price"),
  /** A price's id or a product's name. */
  PLAN("plan"),
  PRODUCT("productname", "product", "planname"),
  AMOUNT("amount", "unitprice", "priceperunit"),
  AMOUNT_ATOM("unitamountatom", "amountatom", "amountcents", "amountincents", "pricecents"),
  QUANTITY("quantity", "qty", "seats"),
  ITEMS("items"),
  CURRENCY("currency", "currencycode"),
  INTERVAL(
      "billinginterval",
      "interval",
      "billingperiod",
      "billingcycle",
      "billingfrequency",
      "frequency"),
  INTERVAL_COUNT("billingintervalcount", "intervalcount"),
  STATUS("status", "subscriptionstatus"),
  START_DATE("startdate", "start", "startedat"),
  BACKDATE("backdatestartdate"),
  ANCHOR("billingcycleanchor", "anchor"),
  PERIOD_START("currentperiodstart", "periodstart"),
  PERIOD_END(
      "currentperiodend",
      "periodend",
      "nextbillingdate",
      "nextrenewal",
      "renewaldate",
      "nextchargedate"),
  TRIAL_START("trialstart"),
  TRIAL_END("trialend", "trialenddate", "trialendsat"),
  CANCEL_AT("cancelat"),
  PAUSED_AT("pausedat"),
  RESUMES_AT("resumptiondate", "resumesat"),
  CANCEL_AT_PERIOD_END("cancelatperiodend"),
  PAUSE_AT_PERIOD_END("pauseatperiodend"),
  COLLECTION_METHOD("collectionmethod"),
  NET_DAYS("netd", "daysuntildue", "netdays"),
  TOTAL_CYCLES("totalbillingcycles"),
  REMAINING_CYCLES("remainingbillingcycles"),
  AUTO_RENEW("contractautorenew"),
  COUPON("couponid", "coupon", "discount"),
  TAX_RATES("taxrateids", "taxrateid", "defaulttaxrates", "defaulttaxrate", "taxrates", "taxrate"),
  AUTOMATIC_TAX("automatictax"),
  PRORATION("prorationbehavior"),
  PENDING_CHANGE("pendingchange"),
  SCHEDULE("schedule"),
  MANDATE("mandateid"),
  SETUP_FEES("setupfees"),
  DESCRIPTION("description"),
  METADATA("metadata");

  static final Set<ImportField> IDENTITIES =
      Set.of(CUSTOMER_ID, CUSTOMER, EXTERNAL_ID, EMAIL, NAME);
  static final Set<ImportField> AMOUNTS = Set.of(AMOUNT, PRICE);
  static final Set<ImportField> TIMES =
      Collections.unmodifiableSet(EnumSet.range(START_DATE, RESUMES_AT));

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> names;

  ImportField(String... names) {
    this.names = List.of(names);
  }

  /** What a message calls it when the file has no such column. */
  String label() {
    return switch (this) {
      case PERIOD_START, PERIOD_END -> "current_" + Json.name(this);
      case ANCHOR -> "billing_cycle_anchor";
      default -> Json.name(this);
    };
  }

  boolean describes(ImportKind kind) {
    return kind == ImportKind.SUBSCRIPTIONS
        || (this != SUBSCRIPTION_ID && compareTo(PAYMENT_TOKEN) <= 0)
        || this == COUPON
        || compareTo(DESCRIPTION) >= 0;
  }
}
