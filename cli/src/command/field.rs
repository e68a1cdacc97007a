//! `field` and `factor`.

use std::io::Write;
use std::ops::ControlFlow;

use evariste::algebra::{
    DenseMatrix, DensePolynomial, Element, Embedding, FiniteField, Notation, RuntimeField, U1024,
    tables,
};
use evariste_spec::{Alphabet, AnyPolynomial, Factors, Spec, each_member};
use serde_json::{Value, json};

use crate::arguments::{FactorArguments, FieldArguments, FieldTable};
use crate::host::Shell;
use crate::output::progress::Stdout;
use crate::output::rows::{self, Row, integer, integers, write_csv, write_table};
use crate::output::tell;
use crate::stop::{Result, Status};

type Listed = RuntimeField<u128>;

pub(super) fn describe(arguments: &FieldArguments) -> Result<Status> {
    rows::begin(arguments.format);
    if let Some(table) = arguments.table {
        tabulate(&Spec::single(&arguments.field)?.listed_field()?, table, arguments)?;
    } else {
        let flow = each_member(&arguments.field, &Shell, &mut |spec, _| {
            Ok(summary(&spec.field()?)
                .and_then(rows::push)
                .map_or_else(ControlFlow::Break, ControlFlow::Continue))
        });
        flow?.break_value().map_or(Ok(()), Err)?;
    }
    rows::print_waiting().map(|()| Status::Success)
}

fn summary(field: &Alphabet) -> Result<Row> {
    let modulus = field.modulus();
    let primitive = field
        .primitive_element()
        .inspect_err(|error| tell("note", &format!("no primitive element was found: {error}")))
        .ok();
    let written = |alpha: U1024| {
        Ok(if field.degree() == 1 {
            alpha.to_string()
        } else {
            format!(
                "{alpha} = {}",
                Element::new(field.clone(), alpha)?.format(Notation::Polynomial)?
            )
        })
    };
    Ok(Row::default()
        .with("p", integer(field.characteristic()))
        .with("m", field.degree())
        .with("q", integer(field.order()))
        .with_text(
            "modulus",
            modulus.as_ref().map(|modulus| integers(modulus.coefficients())),
            modulus.map(|modulus| modulus.to_string()),
        )
        .with_text(
            "primitive_element",
            primitive.map(integer),
            primitive.map::<Result<String>, _>(written).transpose()?,
        ))
}

fn tabulate(field: &Listed, table: FieldTable, arguments: &FieldArguments) -> Result<()> {
    match table {
        FieldTable::Add => operation(field, "+", &tables::addition(field.clone())?, arguments),
        FieldTable::Multiply => {
            operation(field, "·", &tables::multiplication(field.clone())?, arguments)
        }
        FieldTable::Elements => {
            tables::elements(field.clone())?.iter().enumerate().try_for_each(|(index, element)| {
                let row = Row::default()
                    .with_text(
                        "power",
                        index.checked_sub(1),
                        Some(element.format(Notation::Power)?),
                    )
                    .with("integer", integer(element))
                    .with_text(
                        "vector",
                        integers(element.coefficients()),
                        Some(element.format(Notation::Vector)?),
                    )
                    .with_text(
                        "polynomial",
                        integers(
                            DensePolynomial::new(field.clone(), digits(element))?.coefficients(),
                        ),
                        Some(element.format(Notation::Polynomial)?),
                    );
                rows::push(row.with("order", element.order().ok().map(integer)))
            })
        }
        FieldTable::Classes => {
            let prime_field =
                Listed::new(field.characteristic().to_u64().expect("p is below 2^64"), 1)?;
            tables::conjugacy_classes(&Embedding::new(prime_field.clone(), field.clone())?)?
                .iter()
                .try_for_each(|class| {
                    let powers = class
                        .iter()
                        .map(|element| element.format(Notation::Power))
                        .collect::<std::result::Result<Vec<_>, _>>()?;
                    let minimal = class[0].minimal_polynomial(prime_field.clone())?;
                    let row = Row::default().with_text(
                        "class",
                        integers(class),
                        Some(format!("{{{}}}", powers.join(", "))),
                    );
                    rows::push(row.with_text(
                        "minimal_polynomial",
                        integers(minimal.coefficients()),
                        Some(minimal.to_string()),
                    ))
                })
        }
    }
}

fn digits(element: &Element<Listed>) -> Vec<u128> {
    element
        .coefficients()
        .iter()
        .map(|digit| digit.to_u128().expect("a digit is below q"))
        .collect()
}

fn operation(
    field: &Listed,
    sign: &str,
    table: &DenseMatrix<Listed>,
    arguments: &FieldArguments,
) -> Result<()> {
    if arguments.format.json {
        return Ok((0u32..).zip(table.rows()).try_for_each(|(element, row)| {
            Row::default()
                .with("element", element)
                .with("row", integers(row))
                .write_json(&mut Stdout)
        })?);
    }
    let names = Element::all(field.clone())
        .map(|element| element.format(arguments.notation.into()))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let header: Vec<String> = [sign.to_owned()].into_iter().chain(names.clone()).collect();
    let lines = names.iter().zip(table.rows()).map(|(name, row)| {
        [name].into_iter().chain(row.iter().map(|&entry| &names[entry as usize])).cloned().collect()
    });
    if arguments.format.csv {
        [header].into_iter().chain(lines).try_for_each(write_csv)
    } else {
        write_table(Some(header), lines)
    }
}

pub(super) fn factor(arguments: &FactorArguments) -> Result<Status> {
    let Factors { leading, factors } =
        Spec::single(&arguments.field)?.factor(&arguments.polynomial)?;

    if arguments.json {
        let object = |(factor, times): &(AnyPolynomial, usize)| json!({"polynomial": integers(&factor.coefficients), "multiplicity": times});
        let factors: Value = factors.iter().map(object).collect();
        Row::default()
            .with("factors", factors)
            .with("leading_coefficient", integer(leading))
            .write_json(&mut Stdout)?;
    } else {
        let constant = (factors.is_empty() || leading != 1).then(|| leading.to_string());
        let powers = factors.iter().map(|(AnyPolynomial { text: factor, .. }, times)| {
            if *times == 1 { format!("({factor})") } else { format!("({factor})^{times}") }
        });
        writeln!(Stdout, "{}", constant.into_iter().chain(powers).collect::<Vec<_>>().join(" "))?;
    }
    Ok(Status::Success)
}
