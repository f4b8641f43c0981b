package dev.dunlin.platform.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.dunlin.platform.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.util.Comparator;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/** Binds a body to a request record and validates it. Nothing is guessed, rounded or ignored. */
@ApplicationScoped
public class Binder {
  private static final JsonMapper FORMS =
      Json.MAPPER
          .rebuild()
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .changeDefaultNullHandling(nulls -> JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .build();

  private static final JsonMapper STRICT =
      FORMS
          .rebuild()
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  @Inject Validator validator;

  public <T> T bind(Input input, Class<T> type) {
    InputLimits.check(input.fields());
    T request;
    try {
      request = (input.isForm() ? FORMS : STRICT).treeToValue(input.fields(), type);
    } catch (JacksonException mismatch) {
      throw Mismatches.explain(mismatch);
    }
    // Sorted, so that a body with several faults gets the same answer on every server.
    Optional<Refusal> first =
        validator.validate(request).stream()
            .map(Binder::explain)
            .min(Comparator.comparing(Refusal::getMessage));
    if (first.isPresent()) {
      throw first.get();
    }
    return request;
  }

  public <T> Patch<T> patch(Input input, Class<T> type) {
    InputLimits.check(input.fields());
    return new Patch<>(input, merged -> bind(merged, type));
  }

  private static Refusal explain(ConstraintViolation<?> violation) {
    String param =
        Json.snakeCase(violation.getPropertyPath().toString().replace(".<list element>", ""));
    if (violation.getInvalidValue() == null) {
      return Refusal.missing(param);
    }
    Annotation rule = violation.getConstraintDescriptor().getAnnotation();
    if (rule instanceof Size size) {
      String unit = violation.getInvalidValue() instanceof String ? " characters" : " entries";
      return Refusal.invalid(
          param,
          "must have " + (size.min() == 0 ? "at most " : size.min() + " to ") + size.max() + unit);
    }
    return Refusal.invalid(param, violation.getMessage());
  }
}
