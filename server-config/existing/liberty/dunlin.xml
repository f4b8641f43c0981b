<?xml version="1.0" encoding="UTF-8"?>
<!--
  Adds Dunlin to a Liberty server, from its configDropins/defaults/; see docs/operate/deploying.md.
  ../../liberty/server.xml gives the reasons for the values, and a test keeps the two alike.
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

  <variable name="dunlin.db.pool.size" defaultValue="50"/>

  <webContainer deferServletLoad="false"/>
  <executor coreThreads="352"/>
  <logging traceSpecification="*=info:org.jboss.resteasy.resteasy_jaxrs.i18n=severe"/>

  <dataSource id="DefaultDataSource" jndiName="jdbc/dunlin" type="javax.sql.ConnectionPoolDataSource"
              isolationLevel="TRANSACTION_READ_COMMITTED" statementCacheSize="128" validationTimeout="2s">
    <jdbcDriver javax.sql.ConnectionPoolDataSource="dev.dunlin.driver.WatchfulDataSource">
      <library>
        <file name="${server.config.dir}/dunlin-postgresql.jar"/>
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

  <applicationManager autoExpand="true" startTimeout="5m"/>
  <enterpriseApplication id="dunlin" name="dunlin" location="dunlin.ear"/>
</server>
