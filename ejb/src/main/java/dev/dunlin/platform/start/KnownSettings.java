package dev.dunlin.platform.start;

import static java.util.Map.entry;

import dev.dunlin.health.otlp.OtlpConfig;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Every setting, and the form of its value. A test holds the code and docs/reference/settings.md to
 * it.
 */
final class KnownSettings {
  /** What a value must be, in words that follow "must be". */
  record Form(String expected, Predicate<String> accepts) {}

  private static final Form TEXT = new Form("text", value -> true);

  /** Only the bean that uses it can tell. It reads it as it starts, with {@link Settings#parse}. */
  private static final Form CHECKED_BY_ITS_READER = TEXT;

  /** The server inherits it from the dunlin command, and makes no use of it. */
  private static final Form OF_THE_COMMAND = TEXT;

  private static final Form POSITIVE = between(1, Integer.MAX_VALUE, "a whole number above 0");
  private static final Form PORT = between(1, 65_535, "a port from 1 to 65535");
  private static final Form PORT_OR_ANY = between(0, 65_535, "a port from 0 to 65535");
  private static final Form HOST = matching("[\\w.:%*\\[\\]-]+", "a host name or an IP address");

  /** By key: {@code mail.port} is DUNLIN_MAIL_PORT. */
  static final Map<String, Form> ALL =
      Map.ofEntries(
          entry("api.key", OF_THE_COMMAND),
          entry("db.password", TEXT),
          entry("db.pool.size", between(5, Integer.MAX_VALUE, "a whole number of at least 5")),
          entry(
              "db.url", matching("jdbc:postgresql:.*", "a URL that starts with jdbc:postgresql:")),
          entry("db.user", TEXT),
          entry("destinations.clients", POSITIVE),
          entry("egress.allow", CHECKED_BY_ITS_READER),
          entry("egress.ca.file", CHECKED_BY_ITS_READER),
          entry("egress.proxy", CHECKED_BY_ITS_READER),
          entry("hold.charges", matching("true|false", "true or false")),
          entry("http.host", HOST),
          entry("http.port", PORT),
          entry("java.opts", OF_THE_COMMAND),
          entry("limits.answer.seconds", POSITIVE),
          entry("limits.body.seconds", POSITIVE),
          entry("limits.endpoints", POSITIVE),
          entry("limits.requests.per.second", POSITIVE),
          entry("limits.running.pages", POSITIVE),
          entry("limits.running.requests", POSITIVE),
          entry("limits.running.webhooks", POSITIVE),
          entry("limits.waiting.requests", POSITIVE),
          entry("log.format", matching("simple|json", "simple or json")),
          entry("mail.from", CHECKED_BY_ITS_READER),
          entry("mail.host", HOST),
          entry("mail.password", TEXT),
          entry("mail.port", PORT),
          entry("mail.security", matching("(?i)starttls|tls|none", "starttls, tls or none")),
          entry("mail.timeout.seconds", POSITIVE),
          entry("mail.user", TEXT),
          entry("management.port", PORT_OR_ANY),
          entry("master.key", CHECKED_BY_ITS_READER),
          entry("mirror", OF_THE_COMMAND),
          entry("oidc.client.id", CHECKED_BY_ITS_READER),
          entry("oidc.client.secret", CHECKED_BY_ITS_READER),
          entry("oidc.issuer", CHECKED_BY_ITS_READER),
          entry("oidc.name", TEXT),
          entry("operator.key", CHECKED_BY_ITS_READER),
          entry("other.master.keys", CHECKED_BY_ITS_READER),
          entry(
              "otlp.endpoint",
              new Form(
                  "an http or https URL with no user or query, such as http://collector:4318",
                  OtlpConfig::isEndpoint)),
          entry(
              "otlp.interval.seconds",
              new Form("a whole number from 1 to 9999", OtlpConfig.SECONDS.asMatchPredicate())),
          entry(
              "otlp.traces.percent",
              new Form("a whole number from 0 to 100", OtlpConfig.PERCENT.asMatchPredicate())),
          entry("pdf.fonts", CHECKED_BY_ITS_READER),
          entry("public.url", matching("https?://[^\\s?#]+", "an http or https URL")),
          entry("reconcile.check.seconds", between(1, 30, "a whole number from 1 to 30")),
          entry("reconcile.time", CHECKED_BY_ITS_READER),
          entry("retention.days", POSITIVE),
          entry("skip.build", OF_THE_COMMAND),
          entry("trusted.proxies", CHECKED_BY_ITS_READER),
          entry("url", OF_THE_COMMAND),
          entry("webhooks.disable.hours", POSITIVE),
          entry("webhooks.warn.hours", POSITIVE));

  private KnownSettings() {}

  private static Form matching(String pattern, String expected) {
    return new Form(expected, Pattern.compile(pattern).asMatchPredicate());
  }

  private static Form between(long least, long most, String expected) {
    return new Form(
        expected,
        value ->
            value.matches("\\d{1,10}")
                && Long.parseLong(value) >= least
                && Long.parseLong(value) <= most);
  }
}
