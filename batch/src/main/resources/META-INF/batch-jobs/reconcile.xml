<?xml version="1.0" encoding="UTF-8"?>
<!-- An item is a slice of one account: up to 100 charges or refunds, 1,000 events, or all of it. -->
<job id="reconcile" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0" restartable="true">
  <properties>
    <property name="execution_id" value="#{jobParameters['execution_id']}"/>
    <property name="account_id" value="#{jobParameters['account_id']}"/>
    <property name="from" value="#{jobParameters['from']}"/>
    <property name="to" value="#{jobParameters['to']}"/>
  </properties>
  <listeners>
    <listener ref="jobWatcher"/>
  </listeners>
  <step id="fetch-processor-events" next="settle-charges">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="processor-events"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="settle-charges" next="settle-refunds">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="charges"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="settle-refunds" next="compare-charges">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="refunds"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="compare-charges" next="compare-refunds">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="compare-charges"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="compare-refunds" next="find-overdue-work">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="compare-refunds"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="find-overdue-work" next="queue-missed-events">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="overdue"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="queue-missed-events" next="audit">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="events"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="audit">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="audit"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
</job>
