package dev.dunlin.telemetry;

import dev.dunlin.platform.Settings;
import dev.dunlin.platform.trace.Telemetry;
import io.opentelemetry.api.trace.Tracer;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;

/** Turns traces and metrics on, if there is a collector to send them to. */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class TelemetryStart {
  @Inject Tracer tracer;
  @Inject BillingMetrics billing;
  @Inject DeliveryMetrics deliveries;
  @Inject JobMetrics jobs;
  @Inject Gauges gauges;

  @PostConstruct
  void start() {
    if (Settings.text("otlp.endpoint").isPresent()) {
      billing.beginAtZero();
      deliveries.beginAtZero();
      jobs.beginAtZero();
      gauges.register();
      Telemetry.turnOn(tracer);
    }
  }

  @PreDestroy
  void stop() {
    if (Telemetry.isOn()) {
      gauges.close();
    }
  }
}
