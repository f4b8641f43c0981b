package dev.dunlin.web;

import dev.dunlin.web.api.AccountResource;
import dev.dunlin.web.api.AccountsResource;
import dev.dunlin.web.api.ApiKeysResource;
import dev.dunlin.web.api.ChargesResource;
import dev.dunlin.web.api.CheckoutSessionsResource;
import dev.dunlin.web.api.ConsoleUsersResource;
import dev.dunlin.web.api.CouponsResource;
import dev.dunlin.web.api.CreditNotesResource;
import dev.dunlin.web.api.CustomersResource;
import dev.dunlin.web.api.DeliveriesResource;
import dev.dunlin.web.api.DiscountsResource;
import dev.dunlin.web.api.DisputesResource;
import dev.dunlin.web.api.DunningProfilesResource;
import dev.dunlin.web.api.EmailsResource;
import dev.dunlin.web.api.EventTypesResource;
import dev.dunlin.web.api.EventsResource;
import dev.dunlin.web.api.ExportsResource;
import dev.dunlin.web.api.ImportsResource;
import dev.dunlin.web.api.InboundEventsResource;
import dev.dunlin.web.api.InvoiceItemsResource;
import dev.dunlin.web.api.InvoicesResource;
import dev.dunlin.web.api.JobsResource;
import dev.dunlin.web.api.MandatesResource;
import dev.dunlin.web.api.MasterKeysResource;
import dev.dunlin.web.api.MetersResource;
import dev.dunlin.web.api.OperationsResource;
import dev.dunlin.web.api.PaymentIntentsResource;
import dev.dunlin.web.api.PaymentMethodsResource;
import dev.dunlin.web.api.PaymentSecretResource;
import dev.dunlin.web.api.PortalSessionsResource;
import dev.dunlin.web.api.PricesResource;
import dev.dunlin.web.api.ProcessorsResource;
import dev.dunlin.web.api.ProductsResource;
import dev.dunlin.web.api.PromotionCodesResource;
import dev.dunlin.web.api.RedemptionsResource;
import dev.dunlin.web.api.RefundsResource;
import dev.dunlin.web.api.ReportsResource;
import dev.dunlin.web.api.StripeResource;
import dev.dunlin.web.api.SubscriptionsResource;
import dev.dunlin.web.api.TaxRatesResource;
import dev.dunlin.web.api.TestClockResource;
import dev.dunlin.web.api.UsageEventsResource;
import dev.dunlin.web.api.WebhookEndpointsResource;
import dev.dunlin.web.api.WebhookSourcesResource;
import dev.dunlin.web.conventions.BodyReader;
import dev.dunlin.web.conventions.ErrorMapper;
import dev.dunlin.web.conventions.JsonWriter;
import dev.dunlin.web.conventions.QueryValues;
import dev.dunlin.web.conventions.RequestGate;
import dev.dunlin.web.conventions.ResponseStamp;
import dev.dunlin.web.conventions.RouteGuard;
import dev.dunlin.web.hosted.CheckoutPage;
import dev.dunlin.web.hosted.InvoicePage;
import dev.dunlin.web.hosted.PortalPages;
import dev.dunlin.web.hosted.ProcessorTrips;
import dev.dunlin.web.hosted.UpdatePaymentMethodPage;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists every route and provider, so that the OpenAPI document and the servers agree on them. */
@ApplicationPath("/")
public class DunlinApplication extends Application {
  public static final List<Class<?>> API =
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
          DeliveriesResource.class,
          CouponsResource.class,
          PromotionCodesResource.class,
          DiscountsResource.class,
          RedemptionsResource.class,
          TaxRatesResource.class,
          CreditNotesResource.class,
          MetersResource.class,
          UsageEventsResource.class,
          MandatesResource.class,
          MasterKeysResource.class,
          CheckoutSessionsResource.class,
          PortalSessionsResource.class,
          ImportsResource.class,
          ExportsResource.class,
          ReportsResource.class);

  private static final List<Class<?>> OTHERS =
      List.of(
          HealthResource.class,
          CheckoutPage.class,
          InvoicePage.class,
          PortalPages.class,
          ProcessorTrips.class,
          UpdatePaymentMethodPage.class,
          RequestGate.class,
          RouteGuard.class,
          BodyReader.class,
          QueryValues.class,
          JsonWriter.class,
          ResponseStamp.class,
          ErrorMapper.class);

  @Override
  public Set<Class<?>> getClasses() {
    return Stream.concat(API.stream(), OTHERS.stream()).collect(Collectors.toSet());
  }
}
