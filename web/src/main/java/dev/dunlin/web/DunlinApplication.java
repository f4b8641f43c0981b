package dev.dunlin.web;

import dev.dunlin.web.api.billing.CheckoutSessionsResource;
import dev.dunlin.web.api.billing.CreditNotesResource;
import dev.dunlin.web.api.billing.CustomersResource;
import dev.dunlin.web.api.billing.DiscountsResource;
import dev.dunlin.web.api.billing.DunningProfilesResource;
import dev.dunlin.web.api.billing.EmailsResource;
import dev.dunlin.web.api.billing.InvoiceItemsResource;
import dev.dunlin.web.api.billing.InvoicesResource;
import dev.dunlin.web.api.billing.MandatesResource;
import dev.dunlin.web.api.billing.PortalSessionsResource;
import dev.dunlin.web.api.billing.RedemptionsResource;
import dev.dunlin.web.api.billing.ReportsResource;
import dev.dunlin.web.api.billing.SubscriptionsResource;
import dev.dunlin.web.api.billing.UsageEventsResource;
import dev.dunlin.web.api.catalog.CouponsResource;
import dev.dunlin.web.api.catalog.MetersResource;
import dev.dunlin.web.api.catalog.PricesResource;
import dev.dunlin.web.api.catalog.ProductsResource;
import dev.dunlin.web.api.catalog.PromotionCodesResource;
import dev.dunlin.web.api.catalog.TaxRatesResource;
import dev.dunlin.web.api.operations.AccountsResource;
import dev.dunlin.web.api.operations.ConsoleUsersResource;
import dev.dunlin.web.api.operations.JobsResource;
import dev.dunlin.web.api.operations.MasterKeysResource;
import dev.dunlin.web.api.operations.OperationsResource;
import dev.dunlin.web.api.payments.ChargesResource;
import dev.dunlin.web.api.payments.DisputesResource;
import dev.dunlin.web.api.payments.PaymentIntentsResource;
import dev.dunlin.web.api.payments.PaymentMethodsResource;
import dev.dunlin.web.api.payments.ProcessorsResource;
import dev.dunlin.web.api.payments.RefundsResource;
import dev.dunlin.web.api.payments.StripeResource;
import dev.dunlin.web.api.settings.AccountResource;
import dev.dunlin.web.api.settings.ApiKeysResource;
import dev.dunlin.web.api.settings.TestClockResource;
import dev.dunlin.web.api.transfer.ExportsResource;
import dev.dunlin.web.api.transfer.ImportsResource;
import dev.dunlin.web.api.webhooks.DeliveriesResource;
import dev.dunlin.web.api.webhooks.EventTypesResource;
import dev.dunlin.web.api.webhooks.EventsResource;
import dev.dunlin.web.api.webhooks.InboundEventsResource;
import dev.dunlin.web.api.webhooks.PaymentSecretResource;
import dev.dunlin.web.api.webhooks.WebhookEndpointsResource;
import dev.dunlin.web.api.webhooks.WebhookSourcesResource;
import dev.dunlin.web.conventions.QueryValues;
import dev.dunlin.web.hosted.CheckoutPage;
import dev.dunlin.web.hosted.ErrorPages;
import dev.dunlin.web.hosted.InvoicePage;
import dev.dunlin.web.hosted.PortalPages;
import dev.dunlin.web.hosted.ProcessorReturnResource;
import dev.dunlin.web.hosted.UpdatePaymentMethodPage;
import dev.dunlin.web.memory.MemoryFilter;
import dev.dunlin.web.pipeline.AuthenticationFilter;
import dev.dunlin.web.pipeline.AuthorizationFilter;
import dev.dunlin.web.pipeline.BodyReader;
import dev.dunlin.web.pipeline.ErrorMapper;
import dev.dunlin.web.pipeline.JsonWriter;
import dev.dunlin.web.pipeline.RequestIdFilter;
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
          ProcessorReturnResource.class,
          UpdatePaymentMethodPage.class,
          ErrorPages.class,
          AuthenticationFilter.class,
          AuthorizationFilter.class,
          BodyReader.class,
          QueryValues.class,
          JsonWriter.class,
          RequestIdFilter.class,
          MemoryFilter.class,
          ErrorMapper.class);

  @Override
  public Set<Class<?>> getClasses() {
    return Stream.concat(API.stream(), OTHERS.stream()).collect(Collectors.toSet());
  }
}
