FROM python:3.12-slim AS build
RUN pip install --no-cache-dir uv
WORKDIR /source
COPY . .
RUN UV_PROJECT_ENVIRONMENT=/opt/soppesa uv sync --frozen --no-dev --all-extras --no-editable

FROM python:3.12-slim
COPY --from=build /opt/soppesa /opt/soppesa
RUN useradd --system soppesa && install -d -o soppesa -m 700 /data
USER soppesa
ENV PATH=/opt/soppesa/bin:$PATH SOPPESA_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
STOPSIGNAL SIGINT
HEALTHCHECK CMD ["python", "-c", "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/health')"]
ENTRYPOINT ["soppesa"]
CMD ["serve", "--host", "0.0.0.0"]
