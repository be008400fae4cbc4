# An image for Spark on Kubernetes that holds the jar. From the checkout, after a build:
#   docker build -f submit/Dockerfile -t dualfleet target
ARG SPARK_IMAGE=apache/spark:4.0.1
FROM ${SPARK_IMAGE}
COPY dualfleet.jar /opt/dualfleet/dualfleet.jar
