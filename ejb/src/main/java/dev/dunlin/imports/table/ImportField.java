package dev.dunlin.imports.table;

import dev.dunlin.platform.json.Json;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What a column can mean, and its names with case and spacing taken out, the likeliest first. */
public enum ImportField {
  SUBSCRIPTION_ID("subscriptionid subscriptionexternalid"),
  CUSTOMER_ID("customerid stripecustomerid"),
  /** An id, an email address or a name. */
  CUSTOMER("customer"),
  EXTERNAL_ID("customerexternalid externalid externalcustomerid customernumber customerreference"),
  EMAIL("customeremail email emailaddress billingemail mail useremail accountemail"),
  NAME("customername name fullname companyname company billingcompany"),
  FIRST_NAME("firstname billingfirstname"),
  LAST_NAME("lastname billinglastname surname"),
  TAX_ID("customertaxid taxid vatid vatnumber"),
  TAX_EXEMPT("customertaxexempt taxexempt"),
  LINE1("customeraddressline1 addressline1 address1 line1 street address billingaddress1"),
  LINE2("customeraddressline2 addressline2 address2 line2 billingaddress2"),
  CITY("customeraddresscity addresscity city billingcity"),
  STATE("customeraddressstate addressstate province region billingstate"),
  /** A subscription's status or part of an address. */
  STATUS_OR_STATE("state"),
  POSTAL_CODE(
      "customeraddresspostalcode addresspostalcode postalcode postcode addresszip zipcode zip"
          + " billingpostcode"),
  COUNTRY("customeraddresscountry addresscountry country billingcountry"),
  TIME_ZONE("timezone"),
  CUSTOMER_METADATA("customermetadata"),
  CUSTOMER_COUPON("customercouponid"),
  BALANCE("balances balance accountbalance"),
  /** WooCommerce's notes on a payment method, which may name one at Stripe. */
  PAYMENT_META("paymentmethodpostmeta"),
  PAYMENT_TOKEN("paymenttoken token paymentmethodtoken cardid"),
  PRICE_ID("priceid planid"),
  /** An id or an amount. */
  PRICE("price"),
  /** A price's id or a product's name. */
  PLAN("plan plancode"),
  PRODUCT("productname product planname"),
  AMOUNT("amount unitprice priceperunit unitamount"),
  AMOUNT_ATOM("unitamountatom amountatom amountcents amountincents pricecents unitamountincents"),
  QUANTITY("quantity qty seats licenses licences seatcount numberofseats planquantity"),
  TAX_INCLUSIVE("taxinclusive"),
  ITEMS("items"),
  ORDER_ITEMS("orderitems"),
  ADD_ONS("recurringaddons"),
  FEES("recurringfees"),
  SHIPPING("recurringshipping"),
  SHIPPING_ATOM("recurringshippingatom"),
  /** What a period costs the customer, after the discount and with tax. */
  TOTAL("recurringtotal ordertotal"),
  CURRENCY("currency currencycode ordercurrency"),
  INTERVAL(
      "billinginterval interval billingperiod billingcycle billingfrequency frequency intervalunit"),
  INTERVAL_COUNT("billingintervalcount intervalcount intervallength"),
  STATUS("status subscriptionstatus subscriptionstate"),
  IS_ACTIVE("isactive active"),
  START_DATE("startdate start startedat"),
  BACKDATE("backdatestartdate"),
  ANCHOR("billingcycleanchor anchor"),
  PERIOD_START("currentperiodstart periodstart currentperiodstartedat"),
  PERIOD_END(
      "currentperiodend periodend nextbillingdate nextrenewal renewaldate nextchargedate"
          + " nextpaymentdate currentperiodendsat nextpayment nextbillingat"),
  TRIAL_START("trialstart trialstartedat"),
  TRIAL_END("trialend trialenddate trialendsat"),
  CANCEL_AT("cancelat"),
  /** When the customer cancelled, or whether. The subscription may run on after that. */
  CANCELLED_AT(
      "cancelledat canceledat cancelleddate canceleddate cancellationdate canceldate"
          + " cancelledon canceledon datecancelled datecanceled cancelled canceled"
          + " iscancelled iscanceled"),
  ENDS_AT(
      "endsat endedat enddate endson endedon expiresat expiredat expireson expirydate"
          + " expirationdate terminatedat terminationdate churnedat churndate subscriptionend"
          + " subscriptionenddate ended expired churned"),
  PAUSED_AT("pausedat pausedate pausedon pausedsince suspendedat paused ispaused onhold suspended"),
  RESUMES_AT("resumptiondate resumesat resumeat resumedate resumeson resumedat pauseduntil"),
  CANCEL_AT_PERIOD_END("cancelatperiodend cancelatendofperiod"),
  PAUSE_AT_PERIOD_END("pauseatperiodend"),
  COLLECTION_METHOD("collectionmethod"),
  MANUAL_RENEWAL("requiresmanualrenewal"),
  NET_DAYS("netd daysuntildue netdays"),
  TOTAL_CYCLES("totalbillingcycles"),
  REMAINING_CYCLES("remainingbillingcycles"),
  AUTO_RENEW("contractautorenew"),
  RENEWS("autorenew autorenewal willrenew"),
  COUPON("couponid coupon discount couponcode couponname discountcode promocode promotioncode"),
  PERCENT_OFF("discountpercent discountpercentage percentoff couponpercentoff"),
  AMOUNT_OFF("discountamount amountoff"),
  TAX_RATES("taxrateids taxrateid defaulttaxrates defaulttaxrate taxrates taxrate"),
  TAX_PERCENT(
      "taxpercent taxpercentage taxratepercent vatpercent vatrate vatratepercent gstpercent"),
  TAX_AMOUNT("taxamount ordertax vatamount"),
  AUTOMATIC_TAX("automatictax automatictaxenabled"),
  PRORATION("prorationbehavior"),
  PENDING_CHANGE("pendingchange"),
  SCHEDULE("schedule"),
  MANDATE("mandateid"),
  SETUP_FEES("setupfees"),
  DESCRIPTION("description"),
  METADATA("metadata");

  /** What says who the customer is, the surest first. */
  public static final List<ImportField> IDENTITIES =
      List.of(CUSTOMER_ID, EXTERNAL_ID, EMAIL, CUSTOMER, NAME, LAST_NAME);

  public static final Set<ImportField> TIMES = between(START_DATE, RESUMES_AT);

  /** What describes one item, rather than its whole subscription. */
  public static final Set<ImportField> OF_AN_ITEM = between(PRICE_ID, ORDER_ITEMS);

  public static final Set<ImportField> DISCOUNT_AND_TAX = between(COUPON, TAX_AMOUNT);

  static final Set<ImportField> AMOUNTS =
      Set.of(AMOUNT, PRICE, ADD_ONS, FEES, SHIPPING, TOTAL, AMOUNT_OFF, TAX_AMOUNT);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> names;

  ImportField(String names) {
    this.names = List.of(names.split(" ", -1));
  }

  /** Its name in the manual, and in a column mapping. */
  public String apiName() {
    return switch (this) {
      case LINE1, LINE2, STATE -> "address_" + Json.name(this);
      case STATUS_OR_STATE -> "state";
      case CUSTOMER_COUPON, MANDATE -> Json.name(this) + "_id";
      case PAYMENT_META -> "payment_method_post_meta";
      case AMOUNT_ATOM -> "unit_amount_atom";
      case ADD_ONS, FEES, SHIPPING, SHIPPING_ATOM, TOTAL -> "recurring_" + Json.name(this);
      case BACKDATE -> "backdate_start_date";
      case RESUMES_AT -> "resumption_date";
      case MANUAL_RENEWAL -> "requires_manual_renewal";
      case NET_DAYS -> "net_d";
      case TOTAL_CYCLES -> "total_billing_cycles";
      case REMAINING_CYCLES -> "remaining_billing_cycles";
      case AUTO_RENEW -> "contract_auto_renew";
      case RENEWS -> "auto_renew";
      case PERCENT_OFF -> "discount_percent";
      case AMOUNT_OFF -> "discount_amount";
      case TAX_RATES -> "tax_rate_ids";
      case PRORATION -> "proration_behavior";
      default -> label();
    };
  }

  public boolean describes(ImportKind kind) {
    return kind == ImportKind.SUBSCRIPTIONS
        || (this != SUBSCRIPTION_ID && compareTo(PAYMENT_TOKEN) <= 0)
        || this == COUPON
        || compareTo(DESCRIPTION) >= 0;
  }

  /** What a message calls it when the file has no such column. */
  String label() {
    return switch (this) {
      case PERIOD_START, PERIOD_END -> "current_" + Json.name(this);
      case ANCHOR -> "billing_cycle_anchor";
      default -> Json.name(this);
    };
  }

  private static Set<ImportField> between(ImportField first, ImportField last) {
    return Collections.unmodifiableSet(EnumSet.range(first, last));
  }
}
