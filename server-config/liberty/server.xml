<?xml version="1.0" encoding="UTF-8"?>
<!--
  Open Liberty with only the features that Dunlin uses. A variable such as dunlin.db.url reads the
  environment variable DUNLIN_DB_URL; docs/reference/settings.md lists them all.
-->
<server description="Dunlin">
  <featureManager>
    <feature>batch-2.1</feature>
    <feature>beanValidation-3.0</feature>
    <feature>cdi-4.0</feature>
    <feature>concurrent-3.0</feature>
    <feature>enterpriseBeansLite-4.0</feature>
    <feature>mail-2.1</feature>
    <feature>persistence-3.1</feature>
    <feature>restfulWS-3.1</feature>
    <feature>mpConfig-3.1</feature>
    <feature>mpFaultTolerance-4.1</feature>
    <feature>mpHealth-4.0</feature>
    <feature>mpOpenAPI-4.1</feature>
    <feature>mpTelemetry-2.1</feature>
  </featureManager>

  <variable name="dunlin.http.host" defaultValue="127.0.0.1"/>
  <variable name="dunlin.http.port" defaultValue="8080"/>
  <variable name="dunlin.db.pool.size" defaultValue="50"/>
  <variable name="dunlin.limits.body.seconds" defaultValue="30"/>
  <variable name="dunlin.limits.answer.seconds" defaultValue="60"/>

  <httpEndpoint id="defaultHttpEndpoint" host="${dunlin.http.host}" httpPort="${dunlin.http.port}" httpsPort="-1">
    <httpOptions maxKeepAliveRequests="-1" removeServerHeader="true"
                 readTimeout="${dunlin.limits.body.seconds}s" writeTimeout="${dunlin.limits.answer.seconds}s"/>
    <headers>
      <remove>$WSEP</remove>
      <remove>io.openliberty.trace</remove>
    </headers>
  </httpEndpoint>
  <httpDispatcher enableWelcomePage="false" appOrContextRootMissingMessage="Not found"/>
  <webContainer deferServletLoad="false" disableXPoweredBy="true"
                displayTextWhenNoErrorPageDefined="The request cannot be served."/>
  <!-- Liberty's own OpenAPI page cannot be turned off, so it gets a random path. Dunlin's is /docs. -->
  <mpOpenAPI uiPath="/WEB-INF/${wlp.server.uuid}"/>

  <!--
    Requests take up to 211 of these, and share the pool with Dunlin's workers and processor calls, which block.
    It would grow too slowly by itself.
  -->
  <executor coreThreads="352"/>

  <!--
    One non-XA datasource for JPA, plain JDBC and the job repository, so that they commit as one.
    A connection is checked as it leaves the pool, so that a restart of PostgreSQL heals by itself.
    The driver is PostgreSQL's, made to wait for the database at a start, and to give up on a frozen one.
  -->
  <dataSource id="DefaultDataSource" jndiName="jdbc/dunlin" type="javax.sql.ConnectionPoolDataSource"
              isolationLevel="TRANSACTION_READ_COMMITTED" statementCacheSize="128" validationTimeout="2s">
    <jdbcDriver javax.sql.ConnectionPoolDataSource="dev.dunlin.driver.WatchfulDataSource">
      <library>
        <file name="${server.config.dir}/postgresql.jar"/>
        <file name="${server.config.dir}/dunlin-driver.jar"/>
      </library>
    </jdbcDriver>
    <connectionManager minPoolSize="4" maxPoolSize="${dunlin.db.pool.size}" connectionTimeout="5s"/>
    <properties.postgresql URL="${dunlin.db.url}" user="${dunlin.db.user}" password="${dunlin.db.password}"
                           applicationName="dunlin" connectTimeout="3s" reWriteBatchedInserts="true"
                           loginTimeout="5s" socketTimeout="300s" tcpKeepAlive="true"/>
  </dataSource>

  <databaseStore id="jobRepository" dataSourceRef="DefaultDataSource"/>
  <batchPersistence jobStoreRef="jobRepository"/>

  <!-- Deploys what is in dropins/ once, at boot. -->
  <applicationManager autoExpand="true" startTimeout="5m"/>
  <applicationMonitor updateTrigger="disabled"/>
  <config updateTrigger="disabled"/>

  <!-- The EAR keeps telemetry off until DUNLIN_OTLP_ENDPOINT is set. The feature would also probe every servlet and pool. -->
  <monitor filter="JVM"/>

  <!--
    WLTC0017E says only that a refusal has rolled back.
    RESTEasy would log a line for every route, and warnings that quote any header that it cannot parse.
  -->
  <variable name="dunlin.log.format" defaultValue="simple"/>
  <logging consoleFormat="${dunlin.log.format}" messageFormat="${dunlin.log.format}"
           consoleLogLevel="INFO" hideMessage="WLTC0017E"
           traceSpecification="*=info:org.jboss.resteasy.resteasy_jaxrs.i18n=severe"/>
</server>
