package dev.dunlin.webhook;

import dev.dunlin.webhook.destination.Destinations;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;

/** Reads the settings at the start, so that a bad one stops it rather than a later delivery. */
@Singleton
@Startup
public class CheckWebhookSettings {
  @PostConstruct
  void check() {
    WebhookSettings.retention();
    WebhookSettings.warnAfter();
    Destinations.maxClients();
    WebhookSettings.disableAfterWarning();
  }
}
