<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.easap</groupId>
    <artifactId>easap-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>easap-kernel</artifactId>
  <description>Matrix products and factorisations that the other modules share; no public API</description>

  <properties>
    <module.name>io.easap.kernel</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.easap</groupId>
      <artifactId>easap-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
