package dev.dunlin.webhook;

import dev.dunlin.platform.Settings;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.time.Duration;

/** The operator's settings for webhooks. It starts with the server so that a bad one stops it. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class WebhookSettings {
  public static Duration retention() {
    return Duration.ofDays(Settings.positive("retention.days", 90));
  }

  static Duration warnAfter() {
    return Duration.ofHours(Settings.positive("webhooks.warn.hours", 6));
  }

  static Duration disableAfterWarning() {
    return Duration.ofHours(Settings.positive("webhooks.disable.hours", 72));
  }

  @PostConstruct
  void check() {
    retention();
    warnAfter();
    disableAfterWarning();
  }
}
