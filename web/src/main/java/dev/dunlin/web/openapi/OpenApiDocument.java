package dev.dunlin.web.openapi;

import dev.dunlin.platform.json.Json;
import dev.dunlin.web.DunlinApplication;
import dev.dunlin.web.conventions.ErrorBody;
import dev.dunlin.web.conventions.ReportOf;
import dev.dunlin.web.conventions.Route;
import dev.dunlin.web.conventions.TakesFile;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASModelReader;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import tools.jackson.databind.node.ObjectNode;

/** Describes every route of {@link DunlinApplication#API}. */
public class OpenApiDocument implements OASModelReader {
  private static final Pattern PATH_PARAMETER = Pattern.compile("\\{(\\w+)}");

  private final Schemas schemas = new Schemas();

  @Override
  public OpenAPI buildModel() {
    Map<String, PathItem> items = new TreeMap<>();
    for (Class<?> resource : DunlinApplication.API) {
      for (Method method : resource.getDeclaredMethods()) {
        verb(method)
            .ifPresent(
                verb ->
                    describe(
                        items.computeIfAbsent(path(method), path -> OASFactory.createPathItem()),
                        verb,
                        method));
      }
    }
    Paths paths = OASFactory.createPaths();
    items.forEach(paths::addPathItem);
    return OASFactory.createOpenAPI()
        .openapi("3.1.0")
        .info(
            OASFactory.createInfo()
                .title("Dunlin")
                .version("1")
                .description(
                    "Subscription billing and webhooks. An account's routes are also under /api/{account_id} in place of /v1."))
        .addServer(OASFactory.createServer().url("/"))
        .paths(paths)
        .components(
            OASFactory.createComponents()
                .schemas(schemas.components())
                .addSecurityScheme("accountKey", bearer("An account's key: sk_test_… or sk_live_…"))
                .addSecurityScheme("operatorKey", bearer("The operator's key: op_…")));
  }

  private void describe(PathItem item, String verb, Method method) {
    Route route = Route.of(method);
    String tag = method.getDeclaringClass().getSimpleName().replaceFirst("Resource$", "");
    Content answer = answer(method);
    var operation =
        OASFactory.createOperation()
            .operationId(Json.snakeCase(tag) + "_" + Json.snakeCase(method.getName()))
            .summary(method.getAnnotation(Operation.class).summary())
            .addTag(tag)
            .addSecurityRequirement(
                OASFactory.createSecurityRequirement()
                    .addScheme(route.isOperatorOnly() ? "operatorKey" : "accountKey"))
            .responses(
                OASFactory.createAPIResponses()
                    .addAPIResponse(
                        Integer.toString(route.successStatus()),
                        OASFactory.createAPIResponse().description("Success").content(answer))
                    .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                            .description("An error")
                            .content(
                                content(
                                    schemas.of(ErrorBody.class, Schemas.Use.ANSWER),
                                    MediaType.APPLICATION_JSON))));
    if (method.isAnnotationPresent(TakesFile.class)) {
      operation
          .getResponses()
          .addAPIResponse(
              "200", OASFactory.createAPIResponse().description("A dry run").content(answer));
    }
    PATH_PARAMETER
        .matcher(path(method))
        .results()
        .forEach(
            found ->
                operation.addParameter(
                    parameter(found.group(1), Parameter.In.PATH, String.class).required(true)));
    route
        .queryParameters()
        .forEach((name, type) -> operation.addParameter(parameter(name, Parameter.In.QUERY, type)));
    route.queryMap().map(this::mapParameter).ifPresent(operation::addParameter);
    headers(method).forEach(operation::addParameter);
    if (!verb.equals(HttpMethod.GET)) {
      operation.addParameter(parameter("Idempotency-Key", Parameter.In.HEADER, String.class));
    }
    route
        .body()
        .ifPresent(
            body ->
                operation.requestBody(
                    OASFactory.createRequestBody()
                        .content(
                            content(
                                schemas.of(body, Schemas.Use.REQUEST),
                                MediaType.APPLICATION_JSON,
                                MediaType.APPLICATION_FORM_URLENCODED))));
    if (method.isAnnotationPresent(TakesFile.class)) {
      operation.requestBody(
          OASFactory.createRequestBody()
              .content(
                  content(
                      schemas.of(byte[].class, Schemas.Use.REQUEST),
                      MediaType.APPLICATION_OCTET_STREAM)));
    }
    item.setOperation(PathItem.HttpMethod.valueOf(verb), operation);
  }

  private Content answer(Method method) {
    Produces produces = method.getAnnotation(Produces.class);
    if (produces == null) {
      return content(
          schemas.of(method.getGenericReturnType(), Schemas.Use.ANSWER),
          MediaType.APPLICATION_JSON);
    }
    Content content = OASFactory.createContent();
    for (String type : produces.value()) {
      Schema schema =
          switch (type) {
            case MediaType.APPLICATION_JSON ->
                schemas.report(method.getAnnotation(ReportOf.class).value());
            case "application/pdf" -> schemas.of(byte[].class, Schemas.Use.ANSWER);
            default -> schemas.of(String.class, Schemas.Use.ANSWER);
          };
      content.addMediaType(type, OASFactory.createMediaType().schema(schema));
    }
    return content;
  }

  private List<Parameter> headers(Method method) {
    return Arrays.stream(method.getParameters())
        .map(each -> each.getAnnotation(HeaderParam.class))
        .filter(Objects::nonNull)
        .map(header -> parameter(header.value(), Parameter.In.HEADER, String.class))
        .toList();
  }

  private Parameter mapParameter(String name) {
    Parameter map = parameter(name, Parameter.In.QUERY, ObjectNode.class);
    map.getSchema().additionalPropertiesSchema(schemas.of(String.class, Schemas.Use.REQUEST));
    return map.style(Parameter.Style.DEEPOBJECT).explode(true);
  }

  private Parameter parameter(String name, Parameter.In place, Class<?> type) {
    return OASFactory.createParameter()
        .name(name)
        .in(place)
        .schema(schemas.of(type, Schemas.Use.REQUEST));
  }

  private static Optional<String> verb(Method method) {
    return Arrays.stream(method.getAnnotations())
        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
        .filter(Objects::nonNull)
        .map(HttpMethod::value)
        .findFirst();
  }

  private static String path(Method method) {
    Path own = method.getAnnotation(Path.class);
    return "/"
        + method.getDeclaringClass().getAnnotation(Path.class).value()
        + (own == null ? "" : "/" + own.value());
  }

  private static Content content(Schema schema, String... mediaTypes) {
    Content content = OASFactory.createContent();
    Arrays.stream(mediaTypes)
        .forEach(type -> content.addMediaType(type, OASFactory.createMediaType().schema(schema)));
    return content;
  }

  private static SecurityScheme bearer(String description) {
    return OASFactory.createSecurityScheme()
        .type(SecurityScheme.Type.HTTP)
        .scheme("bearer")
        .description(description);
  }
}
