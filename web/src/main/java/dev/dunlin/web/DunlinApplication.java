package dev.dunlin.web;

import dev.dunlin.web.api.AccountResource;
import dev.dunlin.web.api.AccountsResource;
import dev.dunlin.web.api.ApiKeysResource;
import dev.dunlin.web.api.ChargesResource;
import dev.dunlin.web.api.ConsoleUsersResource;
import dev.dunlin.web.api.CustomersResource;
import dev.dunlin.web.api.DeliveriesResource;
import dev.dunlin.web.api.DisputesResource;
import dev.dunlin.web.api.DunningProfilesResource;
import dev.dunlin.web.api.EmailsResource;
import dev.dunlin.web.api.EventTypesResource;
import dev.dunlin.web.api.EventsResource;
import dev.dunlin.web.api.InboundEventsResource;
import dev.dunlin.web.api.InvoiceItemsResource;
import dev.dunlin.web.api.InvoicesResource;
import dev.dunlin.web.api.JobsResource;
import dev.dunlin.web.api.OperationsResource;
import dev.dunlin.web.api.PaymentIntentsResource;
import dev.dunlin.web.api.PaymentMethodsResource;
import dev.dunlin.web.api.PaymentSecretResource;
import dev.dunlin.web.api.PricesResource;
import dev.dunlin.web.api.ProcessorsResource;
import dev.dunlin.web.api.ProductsResource;
import dev.dunlin.web.api.RefundsResource;
import dev.dunlin.web.api.StripeResource;
import dev.dunlin.web.api.SubscriptionsResource;
import dev.dunlin.web.api.TestClockResource;
import dev.dunlin.web.api.WebhookEndpointsResource;
import dev.dunlin.web.api.WebhookSourcesResource;
import dev.dunlin.web.conventions.BodyReader;
import dev.dunlin.web.conventions.ErrorMapper;
import dev.dunlin.web.conventions.JsonWriter;
import dev.dunlin.web.conventions.QueryValues;
import dev.dunlin.web.conventions.RequestGate;
import dev.dunlin.web.conventions.ResponseStamp;
import dev.dunlin.web.conventions.RouteGuard;
import dev.dunlin.web.routes.CheckoutRoutes;
import dev.dunlin.web.routes.DiscountRoutes;
import dev.dunlin.web.routes.HostedPages;
import dev.dunlin.web.routes.ReportRoutes;
import dev.dunlin.web.routes.TransferPages;
import dev.dunlin.web.routes.TransferRoutes;
import dev.dunlin.web.routes.UsageRoutes;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists every route and provider, so that the OpenAPI document and the servers agree on them. */
@ApplicationPath("/")
public class DunlinApplication extends Application {
  private static final List<Class<?>> CORE =
      List.of(
          AccountsResource.class,
          JobsResource.class,
          OperationsResource.class,
          ConsoleUsersResource.class,
          AccountResource.class,
          ApiKeysResource.class,
          TestClockResource.class,
          CustomersResource.class,
          PaymentMethodsResource.class,
          ProcessorsResource.class,
          StripeResource.class,
          ProductsResource.class,
          PricesResource.class,
          SubscriptionsResource.class,
          InvoicesResource.class,
          InvoiceItemsResource.class,
          DunningProfilesResource.class,
          EmailsResource.class,
          PaymentIntentsResource.class,
          ChargesResource.class,
          RefundsResource.class,
          DisputesResource.class,
          WebhookSourcesResource.class,
          InboundEventsResource.class,
          WebhookEndpointsResource.class,
          PaymentSecretResource.class,
          EventTypesResource.class,
          EventsResource.class,
          DeliveriesResource.class);

  public static final List<Class<?>> API =
      Stream.of(
              CORE,
              DiscountRoutes.ALL,
              UsageRoutes.ALL,
              CheckoutRoutes.ALL,
              TransferRoutes.ALL,
              ReportRoutes.ALL)
          .flatMap(List::stream)
          .toList();

  private static final List<Class<?>> OTHERS =
      List.of(
          HealthResource.class,
          RequestGate.class,
          RouteGuard.class,
          BodyReader.class,
          QueryValues.class,
          JsonWriter.class,
          ResponseStamp.class,
          ErrorMapper.class);

  @Override
  public Set<Class<?>> getClasses() {
    return Stream.of(API, OTHERS, HostedPages.ALL, TransferPages.ALL)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }
}
